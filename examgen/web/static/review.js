// The review page: every action has a key, and each decision is saved before the page moves on.
import { post } from "./post.js";

const form = document.querySelector("form");

async function save(fill = {}) {
  const reply = await post(form.dataset.post, { ...Object.fromEntries(new FormData(form)), ...fill });
  if (reply) location.href = reply.address;
}

form?.addEventListener("submit", (event) => {
  event.preventDefault();
  save();
});
for (const button of document.querySelectorAll("[data-fill]")) {
  button.addEventListener("click", () => save(JSON.parse(button.dataset.fill)));
}
form?.querySelector(".rubric")?.addEventListener("change", () => {
  const ticked = [...form.querySelectorAll("[data-points]:checked")];
  form.points.value = ticked.reduce((sum, box) => sum + Math.round(100 * box.dataset.points), 0) / 100;
});
document.addEventListener("keydown", (event) => {
  const target = document.querySelector(`[data-key="${event.code}"]`);
  if (target && (event.altKey || event.code.startsWith("Page"))) {
    event.preventDefault();
    target.click();
  }
});
