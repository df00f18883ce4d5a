const buttons = [...document.querySelectorAll("#counts button")];
const rows = [...document.querySelectorAll("#files tbody tr")];
const filter = document.getElementById("filter");
const isPressed = (button) => button.getAttribute("aria-pressed") === "true";

function applyFilters() {
  const classes = buttons.filter(isPressed).map((button) => button.dataset.class);
  const words = filter.value.toLowerCase().split(/\s+/);
  for (const row of rows) {
    const text = row.textContent.toLowerCase();
    const hasClass = classes.length === 0 || classes.includes(row.dataset.class);
    row.hidden = !(hasClass && words.every((word) => text.includes(word)));
    const section = document.getElementById(row.dataset.section);
    if (section) section.hidden = row.hidden;
  }
  const shown = rows.filter((row) => !row.hidden).length;
  document.getElementById("shown").value = `${shown} of ${rows.length} shown`;
}

for (const button of buttons) {
  button.addEventListener("click", () => {
    button.setAttribute("aria-pressed", String(!isPressed(button)));
    applyFilters();
  });
}
filter.addEventListener("input", applyFilters);
applyFilters();
