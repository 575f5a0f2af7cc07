/* exported draggable */

// draggable lets a mouse or a finger carry a copy of a button to one of the elements that a selector names.
// A press that hardly moves is still a click.
function draggable(button, selector, dropped) {
  const slack = 8, edge = 48;
  let from, copy, over;

  function hover(e) {
    over?.classList.remove("over");
    over = e && document.elementFromPoint(e.clientX, e.clientY)?.closest(selector);
    over?.classList.add("over");
  }

  function lift(e) {
    const { left, top, width } = button.getBoundingClientRect();
    copy = button.cloneNode(true);
    copy.classList.add("carried");
    copy.inert = true;
    Object.assign(copy.style, { left: `${left}px`, top: `${top}px`, width: `${width}px` });
    button.closest("#card").append(copy);
    button.classList.add("lifted");
    button.setPointerCapture(e.pointerId);
  }

  function scrollNearEdge(e) {
    const sheet = button.closest("#sheet"), { top, bottom } = sheet.getBoundingClientRect();
    sheet.scrollTop += e.clientY < top + edge ? -slack : e.clientY > bottom - edge ? slack : 0;
  }

  function end(e) {
    const target = e.type === "pointerup" && copy && over;
    if (copy) button.addEventListener("click", swallow, { capture: true, once: true });
    setTimeout(() => button.removeEventListener("click", swallow, { capture: true }));
    copy?.remove();
    button.classList.remove("lifted");
    hover();
    from = copy = undefined;
    if (target) dropped(Number(target.dataset.place));
  }

  const swallow = e => e.stopImmediatePropagation();

  button.addEventListener("pointerdown", e => from = e.isPrimary && e.button === 0 && !button.disabled && e);
  button.addEventListener("pointermove", e => {
    if (!from || e.buttons === 0) return;
    const x = e.clientX - from.clientX, y = e.clientY - from.clientY;
    if (!copy && Math.hypot(x, y) < slack) return;
    if (!copy) lift(e);
    copy.style.translate = `${x}px ${y}px`;
    scrollNearEdge(e);
    hover(e);
  });
  button.addEventListener("pointerup", end);
  button.addEventListener("pointercancel", end);
}
