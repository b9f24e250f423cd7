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

// A table for each lesson: a row for each student, and a column for each question.
function showAnswers() {
  const tables = new Map();
  for (const seat of seats.values()) {
    for (const lesson of seat.answers) {
      const key = JSON.stringify([lesson.title, lesson.questions.map((question) => question.words)]);
      if (!tables.has(key)) tables.set(key, newTable(lesson));
      const cells = lesson.questions.map(({ given, right, tries }) => {
        if (!given) return element("td");
        const text = `${right ? "○" : "×"} ${say(given)}` + (tries > 1 ? ` (${tries})` : "");
        return element("td", text, right ? "right" : "wrong");
      });
      tables.get(key).insertRow().append(element("td", nameOf(seat)), ...cells);
    }
  }
  $("answers").hidden = tables.size === 0;
  $("answer-tables").replaceChildren(...tables.values());
}

function newTable(lesson) {
  const table = element("table");
  table.createCaption().textContent = say(lesson.title);
  const heads = lesson.questions.map((question, index) =>
    Object.assign(element("th", `Q${index + 1}`), { title: say(question.words) }),
  );
  table.insertRow().append(element("th", say({ ja: "生徒", en: "Student" })), ...heads);
  return table;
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
