import { $, Line, element, onFiles, say, tell } from "./line.js";

const seats = new Map(); // by number: the latest news of each, with its place on the wall
let bundled = {};

const png = (body) => URL.createObjectURL(new Blob([body], { type: "image/png" }));
const nameOf = (seat) => `${seat.seat}. ${seat.name}`;

const line = new Line("teacher-line", () => ({ code: location.hash.slice(1), token: "" }), {
  welcome(header, body) {
    document.querySelector("header").hidden = false;
    $("qr").src = png(body);
    $("address").textContent = header.address;
    $("code").textContent = header.code;
    bundled = header.bundled;
    seats.clear();
    $("wall").replaceChildren();
    listBundled();
  },
  refused: (header) => tell(header.words, 0),
  seat(header, body) {
    const old = seats.get(header.seat), figure = old?.figure ?? newFigure();
    const [image, caption] = figure.children;
    if (body.byteLength) {
      const last = image.src;
      image.onload = () => URL.revokeObjectURL(last);
      image.src = png(body);
    }
    caption.textContent = nameOf(header);
    figure.classList.toggle("away", !header.here);
    seats.set(header.seat, { ...header, figure });
    count();
    if (JSON.stringify([old?.name, old?.answers]) !== JSON.stringify([header.name, header.answers])) showAnswers();
  },
  // The answers of a student who has gone stay in the table.
  gone(header) {
    seats.get(header.seat).figure.remove();
    seats.get(header.seat).here = false;
    count();
  },
});

function count() {
  $("count").textContent = [...seats.values()].filter((seat) => seat.here).length;
}

function newFigure() {
  const figure = element("figure");
  figure.append(element("img"), element("figcaption"));
  figure.onclick = () => figure.classList.toggle("large");
  $("wall").append(figure);
  return figure;
}

function listBundled() {
  const chosen = $("bundled").value;
  const options = Object.entries(bundled).map(
    ([name, about]) => new Option(`${name}: ${say(about)}`, name, false, name === chosen),
  );
  $("bundled").replaceChildren(...options);
}

// A table for each lesson: a row for each student, and their tries at each question.
function showAnswers() {
  const all = [...seats.values()].flatMap((seat) => seat.answers);
  const tables = [...new Set(all.map((answer) => answer.lesson))].map((lesson) => {
    const last = Math.max(...all.filter((one) => one.lesson === lesson).map((one) => one.question));
    const questions = Array.from({ length: last }, (_, index) => index + 1);
    const table = element("table"), title = bundled[`lessons/${lesson}`];
    table.createCaption().textContent = title ? say(title) : lesson;
    const heads = [say({ ja: "生徒", en: "Student" }), ...questions.map((number) => `Q${number}`)];
    table.insertRow().append(...heads.map((head) => element("th", head)));
    for (const seat of seats.values()) {
      const own = seat.answers.filter((answer) => answer.lesson === lesson);
      const cells = questions.map((number) => triesCell(own.filter((one) => one.question === number)));
      if (own.length) table.insertRow().append(element("td", nameOf(seat)), ...cells);
    }
    return table;
  });
  $("answers").hidden = tables.length === 0;
  $("answer-tables").replaceChildren(...tables);
}

function triesCell(tries) {
  const cell = element("td");
  for (const { given, right } of tries) {
    cell.append(element("span", `${right ? "○" : "×"}\u00a0${given} `, right ? "right" : "wrong"));
  }
  return cell;
}

$("qr").onclick = () => $("qr").classList.toggle("large");
$("hand-bundled").onclick = () => line.send("bundled", { name: $("bundled").value });
$("language").onclick = () => {
  document.documentElement.lang = say({ ja: "en", en: "ja" });
  listBundled();
  showAnswers();
};
onFiles((files) => line.sendFiles(files));
onhashchange = () => location.reload();
line.open();
