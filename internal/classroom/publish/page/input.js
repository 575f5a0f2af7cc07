/* exported listen */

// listen passes on keys and touches. Text comes through a hidden box, so that
// dead keys, paste and the keyboards of tablets all work.
function listen(send, pointing) {
  const box = document.getElementById("keys"), screen = document.getElementById("screen");
  const named = { Enter: "\r", Backspace: "\b", Delete: "\b", ArrowLeft: "\b", ArrowRight: "\x15", ArrowUp: "\v", ArrowDown: "\n", Escape: "\x1b" };
  const browsers = "flnprtvw";
  // The box is never empty, or a tablet would not report Backspace.
  let sent = [];
  const reset = () => sent = [...box.value = " "];

  function typed(e) {
    const now = [...box.value];
    if (e.isComposing && !/[\p{L}\p{N} ]$/u.test(box.value) || /[ˆˇ]$/u.test(box.value)) return; // a dead key
    let same = 0;
    while (same < sent.length && sent[same] === now[same]) same++;
    send({ text: "\b".repeat(sent.length - same) + now.slice(same).join("") });
    sent = now;
    if (!e.isComposing) reset();
  }

  function pressed(e) {
    const control = e.target.closest("button, summary, select, input");
    if (e.target.closest("dialog") || e.isComposing || e.key === "Tab" || control && (e.key.length > 1 || e.key === " ")) return;
    box.focus();
    const letter = e.ctrlKey && !e.altKey && !e.shiftKey && /^[a-z]$/.test(e.key) && !browsers.includes(e.key);
    const button = document.querySelector(`#keypad [data-key="${e.shiftKey ? "Shift+" : ""}${CSS.escape(e.key)}"]`);
    const key = letter ? e.key.charCodeAt(0) & 31 : named[e.key]?.charCodeAt(0);
    if (button || key) {
      e.preventDefault();
      send({ key: button ? Number(button.value) : key });
      reset();
    }
  }

  function point(e, more) {
    const r = screen.getBoundingClientRect();
    send({ point: { x: (e.clientX - r.left) / r.width, y: (e.clientY - r.top) / r.height }, ...more });
  }

  let tapTypes = true;
  reset();
  box.focus();
  box.addEventListener("input", typed);
  box.addEventListener("compositionend", typed);
  document.addEventListener("keydown", pressed);
  screen.addEventListener("pointermove", e => point(e));
  screen.addEventListener("pointerdown", e => {
    tapTypes = !pointing();
    point(e, { press: e.button === 2 ? 2 : 1 });
  });
  for (const end of ["pointerup", "pointercancel", "pointerleave"]) screen.addEventListener(end, () => send({ release: true }));
  screen.addEventListener("contextmenu", e => e.preventDefault());
  screen.parentNode.addEventListener("click", () => {
    document.getElementById("menu").open = false;
    if (tapTypes) {
      box.blur(); // or a keyboard that was put away would stay away
      box.focus();
    }
  });
}
