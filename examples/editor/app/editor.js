const [code, problems, announcer] = ["code", "problems", "announcer"].map((id) =>
  document.getElementById(id),
);
const { rows } = problems.tBodies[0];
const MOVES = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] };

function show(view, announcement) {
  for (const other of [code, problems]) other.hidden = other !== view;
  (view === code ? code : problems.querySelector('[tabindex="0"]')).focus();
  announcer.textContent = announcement;
}

function goToLine(line) {
  show(code, `Line ${line}`);
  const offset = code.value.split("\n", line - 1).reduce((sum, text) => sum + text.length + 1, 0);
  code.setSelectionRange(offset, offset);
}

addEventListener("keydown", (event) => {
  if (!event.altKey || !["1", "2"].includes(event.key)) return;
  event.preventDefault();
  if (event.key === "1") show(code, "Code view");
  else show(problems, `Problems view, ${rows.length} problems`);
});

problems.addEventListener("keydown", (event) => {
  const cell = event.target;
  const row = cell.parentElement;
  if (event.key !== "Enter" && !(event.key in MOVES)) return;
  event.preventDefault();
  if (event.key === "Enter") return goToLine(Number(row.cells[0].textContent));

  const [down, right] = MOVES[event.key];
  const next = rows[row.sectionRowIndex + down]?.cells[cell.cellIndex + right];
  if (!next) return;
  [cell.tabIndex, next.tabIndex] = [-1, 0];
  next.focus();
});
