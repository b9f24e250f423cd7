// What both pages need: the line to the server, notices, and sending files.
// Text from anyone is only ever set as textContent.

export const $ = (id) => document.getElementById(id);
export const say = (words) => words[document.documentElement.lang];

const LOST = { ja: "接続が切れました。つなぎ直しています…", en: "The connection is lost. Reconnecting…" };
const NOT_SENT = { ja: "接続が切れたので、送れませんでした", en: "The connection was lost, so it was not sent" };
export const TOO_LONG = {
  ja: "一度に送るには長すぎます。ファイルにしてアップロードしてください",
  en: "That is too much to send at once. Upload it as a file",
};
const MESSAGE_TOO_BIG = 1009;
const PIECE = 48000; // bytes
let fading;

export function element(tag, text = "", className = "") {
  return Object.assign(document.createElement(tag), { textContent: text, className });
}

export function tell(words, seconds = 8) {
  clearTimeout(fading);
  $("notice").hidden = !words;
  $("notice").textContent = words ? say(words) : "";
  if (words && seconds) fading = setTimeout(() => tell(null), 1000 * seconds);
}
$("notice").onclick = () => tell(null);

export class Line {
  // `hear` has a function for each kind of packet. They run in order, even those that wait.
  constructor(path, hello, hear) {
    Object.assign(this, { path, hello, hear, count: 0, early: [], heard: Promise.resolve() });
  }

  open() {
    const url = new URL(this.path, location.href);
    url.protocol = url.protocol.replace("http", "ws");
    const socket = (this.socket = new WebSocket(url));
    let refused = false;
    socket.binaryType = "arraybuffer";
    socket.onopen = () => {
      socket.send(JSON.stringify({ kind: "hello", ...this.hello() }));
      for (const text of this.early.splice(0)) socket.send(text);
    };
    socket.onmessage = ({ data }) => {
      const end = 4 + new DataView(data).getUint32(0);
      const header = JSON.parse(new TextDecoder().decode(data.slice(4, end)));
      refused ||= header.kind === "refused";
      if (header.kind === "welcome") this.limits = header;
      if (this.lost && ["welcome", "refused"].includes(header.kind)) this.lost = tell(null);
      if (header.kind === "notice") tell(header.words);
      const act = () => this.hear[header.kind]?.(header, data.slice(end));
      this.heard = this.heard.then(act).catch(console.error);
    };
    socket.onclose = ({ code }) => {
      if (refused || socket !== this.socket) return;
      this.lost = code !== MESSAGE_TOO_BIG;
      if (this.lost) tell(LOST, 0);
      else tell(TOO_LONG);
      setTimeout(() => this.open(), 500 + 1000 * Math.random());
    };
  }

  // Keys that are typed while the line is down are sent when it is back.
  send(kind, fields) {
    const text = JSON.stringify({ kind, n: this.count + 1, ...fields });
    if (new Blob([text]).size > this.limits?.message_bytes) return tell(TOO_LONG);
    this.count += 1;
    if (this.socket?.readyState === WebSocket.OPEN) this.socket.send(text);
    else this.early.push(text);
  }

  // Measured files go first, since a case is opened as soon as it arrives.
  async sendFiles(files) {
    const isCase = (file) => file.name.toLowerCase().endsWith(".toml");
    for (const file of files.sort((a, b) => isCase(a) - isCase(b))) {
      if (file.size > this.limits?.upload_bytes) return tell(this.limits.too_large);
      const bytes = new Uint8Array(await file.arrayBuffer());
      if (this.socket?.readyState !== WebSocket.OPEN) return tell(NOT_SENT);
      for (let start = 0; start === 0 || start < bytes.length; start += PIECE) {
        const piece = Array.from(bytes.subarray(start, start + PIECE), (n) => String.fromCharCode(n));
        const last = start + PIECE >= bytes.length;
        this.send("piece", { name: file.name, data: btoa(piece.join("")), last });
      }
    }
  }
}

export function onFiles(take) {
  $("upload").onclick = () => $("chosen").click();
  $("chosen").onchange = () => {
    take([...$("chosen").files]);
    $("chosen").value = "";
  };
  document.ondragover = (event) => event.preventDefault();
  document.ondrop = (event) => {
    event.preventDefault();
    take([...event.dataTransfer.files]);
  };
}
