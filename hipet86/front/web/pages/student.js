import { $, Line, element, onFiles, say } from "./line.js";
import { Screen } from "./screen.js";

const KEYS = {
  Escape: "Esc", ArrowUp: "Up", ArrowDown: "Down", ArrowLeft: "Left", ArrowRight: "Right",
  F12: "More", PrintScreen: "F8",
};
for (const name of "Enter Tab Backspace Delete Home End PageUp PageDown".split(" ")) KEYS[name] = name;
for (let n = 1; n <= 10; n++) KEYS[`F${n}`] = `F${n}`;
const YEAR = 365 * 86400;
const MOST_TYPED = 1000; // characters in one message

const canvas = document.querySelector("canvas"), typing = $("typing");
const screen = new Screen(canvas);
let code = new URLSearchParams(location.search).get("code") ?? "";
let token = document.cookie.match(/(?:^|; )hipet86=(\w+)/)?.[1] ?? "";
let files = {}, hasWhole = false;

// A cookie, unlike local storage, is still there when the server comes back on another port.
function remember(newToken) {
  token = newToken;
  const secure = location.protocol === "https:" ? "; secure" : "";
  document.cookie = `hipet86=${token}; max-age=${token ? YEAR : 0}; samesite=strict${secure}`;
}

const line = new Line("student-line", () => ({ code, token }), {
  welcome(header) {
    remember(header.token);
    hasWhole = false;
    $("name").placeholder = `No. ${header.seat}`;
    history.replaceState(null, "", `?code=${encodeURIComponent(code)}`);
  },
  refused: (header) => askForCode(say(header.words)),
  async frame(header, body) {
    if (!(hasWhole ||= header.whole)) return;
    await screen.show(header, body);
    document.documentElement.lang = header.lang;
    $("tube").classList.toggle("scan-lines", header.scan_lines && canvas.classList.contains("sharp"));
    const [left, top] = header.cursor ?? [0, 0];
    Object.assign(typing.style, { left: `${left / 6.4}%`, top: `${Math.min(top / 4, 96)}%` });
    canvas.dataset.answered = header.answered;
  },
  name(header) {
    if (document.activeElement !== $("name")) $("name").value = header.name;
  },
  files: (header) => listFiles((files = header.files)),
  download(header, body) {
    const href = URL.createObjectURL(new Blob([body], { type: "application/octet-stream" }));
    Object.assign(element("a"), { href, download: header.name }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60000);
  },
});
const press = (key) => line.send("key", { key });

// Joining

function askForCode(reason) {
  $("refusal").textContent = reason;
  $("code").value = code;
  if (!$("door").open) $("door").showModal();
}
$("join").onclick = () => {
  code = $("code").value.normalize("NFKC").trim();
  $("door").close();
  line.open();
};
$("code").onkeydown = (event) => {
  if (event.key !== "Enter" || event.isComposing) return;
  event.preventDefault();
  $("join").click();
};
$("door").oncancel = (event) => event.preventDefault();
$("leave").onclick = () => {
  const question = {
    ja: "このブラウザからは、今のファイルを二度と開けなくなります。交代しますか",
    en: "This browser will never open these files again. Hand over?",
  };
  if (!confirm(say(question))) return;
  remember("");
  location.reload();
};

// The keyboard. Text goes through a hidden text area, for input methods and on-screen keyboards.

const forMachine = (event) => !event.target.closest?.("input, dialog");
document.addEventListener("keydown", (event) => {
  if (!forMachine(event) || event.isComposing || event.keyCode === 229) return;
  typing.focus({ preventScroll: true });
  const backwards = event.key === "Tab" && event.shiftKey; // the way out to the page's buttons
  if (KEYS[event.key] && !(event.ctrlKey || event.metaKey || event.altKey || backwards)) {
    event.preventDefault();
    press(KEYS[event.key]);
  }
});
function sendTyped() {
  const text = typing.value;
  typing.value = "";
  if (text === "\n") press("Enter");
  else if (text.length > MOST_TYPED || text.includes("\n")) line.send("pasted", { text });
  else if (text) line.send("typed", { text });
}
typing.addEventListener("input", (event) => event.isComposing || sendTyped());
typing.addEventListener("compositionupdate", (event) => line.send("composing", { text: event.data }));
typing.addEventListener("compositionend", () => {
  line.send("composing", { text: "" });
  sendTyped();
});
document.addEventListener("paste", (event) => {
  if (!forMachine(event)) return;
  event.preventDefault();
  const text = event.clipboardData.getData("text/plain");
  if (text) line.send("pasted", { text });
  else upload([...event.clipboardData.files]);
});

// The mouse and touch. Neither takes the focus from the text area.

for (const part of [canvas, $("keys")]) part.onmousedown = (event) => {
  event.preventDefault();
  if (document.activeElement === $("name")) typing.focus({ preventScroll: true });
};
canvas.onclick = (event) => line.send("click", screen.dotAt(event));
canvas.oncontextmenu = (event) => {
  event.preventDefault();
  if (event.pointerType !== "touch") press("Esc");
};
let rolled = 0;
canvas.addEventListener("wheel", (event) => {
  if (event.ctrlKey) return;
  event.preventDefault();
  rolled += event.deltaMode ? 50 * event.deltaY : event.deltaY;
  if (Math.abs(rolled) < 50) return;
  press(rolled > 0 ? "Down" : "Up");
  rolled = 0;
}, { passive: false });
for (const button of document.querySelectorAll("[data-key]")) button.onclick = () => press(button.dataset.key);
$("keyboard").onclick = () => {
  typing.blur(); // a phone shows its keyboard only when the focus arrives
  typing.focus({ preventScroll: true });
};

// The name and the files

$("name").onchange = () => line.send("name", { name: $("name").value });
$("name").onkeydown = (event) => {
  if (event.key !== "Enter" || event.isComposing) return;
  event.preventDefault();
  typing.focus({ preventScroll: true });
};

function upload(chosen) {
  const replace = (name) => confirm(say({ ja: `${name} に上書きしますか`, en: `Overwrite ${name}?` }));
  line.sendFiles(chosen.filter(({ name }) => !(`/cases/${name}` in files) || replace(name)));
}
onFiles(upload);

function listFiles() {
  const rows = Object.entries(files).map(([path, size]) => {
    const name = path.replace(/^\/cases\//, "");
    const fetch = element("button", say({ ja: "ダウンロード", en: "Download" }));
    const erase = element("button", say({ ja: "削除", en: "Delete" }));
    fetch.onclick = () => line.send("download", { path });
    erase.onclick = () => {
      if (confirm(say({ ja: `${name} を削除しますか`, en: `Delete ${name}?` }))) line.send("delete", { path });
    };
    const row = element("tr"), buttons = element("td");
    buttons.append(fetch, " ", erase);
    row.append(element("td", name), element("td", `${Math.ceil(size / 1000)}\u00a0kB`), buttons);
    return row;
  });
  $("file-list").replaceChildren(...rows);
  $("no-files").hidden = rows.length > 0;
}
$("show-files").onclick = () => {
  listFiles();
  $("files").showModal();
};
$("close-files").onclick = () => $("files").close();

if (code) line.open();
else askForCode("");
