/* global $, say, make, setText, draggable, lessonScreen */
/* exported cardForm */

// cardForm returns the controls for a card's answer. They keep a reply up to date, and call changed when they have.
// It gives their element, what makes a gap, what takes a key that is pressed on the card, and what fits them to it.
function cardForm(card, reply, picture, changed) {
  const none = -1, longestAnswer = 2000;
  const signs = { right: "✓", partly: "◐", wrong: "✗" };
  const words = { right: say("right"), partly: say("partly right"), wrong: say("wrong") };
  const arrows = { ArrowUp: [0, -1], ArrowDown: [0, 1], ArrowLeft: [-1, 0], ArrowRight: [1, 0] };
  const markAt = i => card.marks?.[i] ?? {};
  const sign = verdict => verdict && make("span", { className: "sign", role: "img", "aria-label": words[verdict] },
    signs[verdict]);
  const keyOf = ({ key }) => key && make("span", { className: "key" }, setText(key));
  const badge = text => make("span", { className: "badge", "aria-hidden": true }, text);

  function option(text, lead, verdict = "") {
    return make("button", { className: `option ${verdict}`, disabled: !card.open, dir: directionOf(text) },
      badge(lead), make("span", { className: "words" }, setText(text)), sign(verdict));
  }

  const directionOf = text => text?.[0]?.rightToLeft ? "rtl" : "";

  const optionFor = key => card.keys[key.toUpperCase()] ?? none;

  function step(buttons, key) {
    const [x, y] = arrows[key] ?? [], at = buttons.indexOf(document.activeElement);
    if (x === undefined) return false;
    buttons[Math.max(0, Math.min(at + x + y, buttons.length - 1))].focus();
    return true;
  }

  function choices() {
    const several = card.form === "choices";
    const buttons = card.options.map((text, i) => option(text, card.leads[i], markAt(i).verdict));
    const show = () => buttons.forEach((b, i) => b.setAttribute("aria-pressed", reply.chosen.includes(i)));

    function choose(i) {
      const others = several ? reply.chosen.filter(other => other !== i) : [];
      reply.chosen = several && reply.chosen.includes(i) ? others : [...others, i];
      show();
      changed();
    }

    function key(name) {
      const i = optionFor(name);
      if (i === none) return step(buttons, name);
      choose(i);
      buttons[i].focus();
      return true;
    }

    buttons.forEach((b, i) => b.onclick = () => choose(i));
    show();
    const group = { className: `options ${card.form}`, role: "group", "aria-labelledby": "asked" };
    return { element: make("div", group, buttons), key };
  }

  function order() {
    const list = make("div", { className: "options order", role: "group", "aria-labelledby": "asked" });
    let picked = none;

    function row(i, place) {
      const button = option(card.options[i], String(place + 1), markAt(place).verdict);
      button.dataset.place = place;
      button.querySelector(".words").append(keyOf(markAt(place)) ?? "");
      if (card.open) button.append(make("span", { className: "grip", "aria-hidden": true }));
      button.setAttribute("aria-pressed", place === picked);
      button.onclick = () => tap(place);
      draggable(button, ".order .option", to => move(place, to, none));
      return button;
    }

    function show(focused) {
      list.replaceChildren(...reply.chosen.map(row));
      list.children[focused]?.focus();
    }

    function moved(place) {
      show(place);
      const name = list.children[place].querySelector(".words").textContent;
      lessonScreen.announce(say("{} is now number {}.", name, place + 1));
      changed();
    }

    function move(from, to, held) {
      reply.chosen.splice(to, 0, ...reply.chosen.splice(from, 1));
      picked = held;
      moved(to);
    }

    function tap(place) {
      const first = picked;
      picked = first === none ? place : none;
      if (first === none || first === place) return show(place);
      [reply.chosen[first], reply.chosen[place]] = [reply.chosen[place], reply.chosen[first]];
      return moved(place);
    }

    // The arrows carry the one that has been picked.
    function key(name) {
      if (picked === none || !arrows[name]) return step([...list.children], name);
      const to = Math.max(0, Math.min(picked + arrows[name][0] + arrows[name][1], reply.chosen.length - 1));
      move(picked, to, to);
      return true;
    }

    show();
    return { element: list, key };
  }

  function pairs() {
    const rows = make("div", { className: "pairs" }), bank = make("div", { className: "bank" });
    const whole = make("div", {}, rows, bank);
    let wanting = reply.chosen.indexOf(none); // the item that gets the next partner

    function row(item, place) {
      const partner = reply.chosen[place], mark = markAt(place);
      const slot = option(card.options[partner], partner === none ? "?" : card.leads[partner], mark.verdict);
      slot.querySelector(".words").append(keyOf(mark) ?? "");
      slot.classList.toggle("empty", partner === none);
      slot.id = `slot${place}`;
      slot.prepend(make("span", { className: "unseen" }, setText(item), ": "));
      slot.setAttribute("aria-pressed", card.open && place === wanting);
      slot.onclick = () => give(none, place);
      if (partner !== none) draggable(slot, ".pair", to => swap(place, to));
      const pair = make("div", { className: "pair" }, make("span", {}, setText(item)), slot);
      pair.dataset.place = place;
      return pair;
    }

    function show() {
      const focused = document.activeElement.id;
      const chip = chips.find(other => other === document.activeElement);
      whole.append(bank);
      chip?.focus({ preventScroll: true });
      rows.replaceChildren(...card.items.map(row));
      chips.forEach((chip, i) => chip.classList.toggle("used", reply.chosen.includes(i)));
      if (focused.startsWith("slot")) rows.querySelector(`#${focused}`)?.focus();
      if (whole.isConnected) fit();
    }

    // The partners stay in view at the foot. If they would hide the items there, they go beneath the item in hand.
    function fit() {
      const pair = rows.children[wanting], isCrowded = bank.offsetHeight > $("sheet").clientHeight / 3;
      const focused = document.activeElement;
      bank.classList.toggle("crowded", isCrowded);
      if (isCrowded && pair) pair.append(bank);
      else whole.append(bank);
      if (chips.includes(focused)) focused.focus({ preventScroll: true });
      if (pair && reply.chosen.some(partner => partner !== none)) pair.scrollIntoView({ block: "nearest" });
    }

    function give(partner, place) {
      if (place === none) return;
      reply.chosen[place] = partner;
      wanting = partner === none ? place : reply.chosen.indexOf(none);
      show();
      if (partner !== none) lessonScreen.announce($(`slot${place}`).innerText);
      changed();
    }

    function swap(from, to) {
      const partner = reply.chosen[from];
      reply.chosen[from] = reply.chosen[to];
      give(partner, to);
    }

    function key(name) {
      const i = optionFor(name), last = reply.chosen.findLastIndex(partner => partner !== none);
      if (i !== none) give(i, wanting);
      else if (name === "Backspace") give(none, last);
      return i !== none || name === "Backspace" || step([...whole.querySelectorAll("button")], name);
    }

    const chips = card.options.map((text, i) => {
      const chip = option(text, card.leads[i]);
      chip.onclick = () => give(i, wanting);
      draggable(chip, ".pair", place => give(i, place));
      return chip;
    });
    if (card.open) bank.append(...chips);
    show();
    return { element: whole, key, fit };
  }

  function box(i, tag, label) {
    const mark = markAt(i), field = make(tag, {
      value: reply.typed[i],
      readOnly: !card.open || i < card.settled,
      maxLength: longestAnswer,
      dir: "auto",
      autocomplete: "off",
      autocapitalize: tag === "input" ? "off" : "sentences",
      spellcheck: false,
      ...label,
    });
    const whole = make("span", { className: `box ${mark.verdict ?? ""}` }, field, sign(mark.verdict));
    field.setAttribute("autocorrect", "off");
    field.oninput = () => {
      reply.typed[i] = field.value;
      whole.className = "box";
      changed();
    };
    return whole;
  }

  function typed() {
    const field = box(0, card.form === "prose" ? "textarea" : "input", { "aria-labelledby": "asked" });
    return { element: make("div", { className: "typed" }, field, card.unit && make("span", {}, card.unit)) };
  }

  function gaps() {
    let next = 0;

    function gap() {
      const i = next++, whole = box(i, "input", { "aria-label": say("Gap {}", i + 1), "aria-describedby": "asked" });
      const field = whole.firstChild, fit = () => field.style.width = `${Math.max(7, field.value.length + 2)}ch`;
      field.addEventListener("input", fit);
      fit();
      return make("span", { className: "gap" }, whole, keyOf(markAt(i)));
    }

    return { gap };
  }

  function point() {
    if (!picture) return {};
    const { figure, place, dotAt } = picture, { Min, Max } = card.picture.bounds;
    const pin = make("span", { className: `pin ${card.verdict}`, hidden: true }, signs[card.verdict]);

    function show({ X, Y }) {
      place(pin, { Min: { X: X + 0.5, Y: Y + 0.5 } }).hidden = false;
    }

    function aim({ X, Y }) {
      reply.at = { X: Math.max(Min.X, Math.min(X, Max.X - 1)), Y: Math.max(Min.Y, Math.min(Y, Max.Y - 1)) };
      Object.assign(pin, { className: "pin", textContent: "" });
      show(reply.at);
      changed();
    }

    function key(name) {
      const stride = 5, [x, y] = arrows[name] ?? [];
      const from = reply.at ?? { X: Min.X + Max.X >> 1, Y: Min.Y + Max.Y >> 1 };
      if (x === undefined) return false;
      aim({ X: from.X + stride * x, Y: from.Y + stride * y });
      const percent = (at, low, high) => `${Math.round(100 * (at - low) / (high - low))}%`;
      lessonScreen.announce(
        say("{} across, {} down", percent(reply.at.X, Min.X, Max.X), percent(reply.at.Y, Min.Y, Max.Y)));
      return true;
    }

    figure.append(card.target ? place(make("span", { className: "target" }), card.target) : "", pin);
    if (reply.at) show(reply.at);
    if (card.open && card.verdict) reply.at = null; // or a second click would spend a try on the same place
    if (card.open) {
      Object.assign(figure, { tabIndex: 0, role: "application", onclick: e => aim(dotAt(e)) });
      figure.ariaLabel += ` ${say("The arrow keys move the mark.")}`;
    }
    return { key };
  }

  const forms = { choice: choices, choices, truth: choices, order, pairs, gaps, point };
  return (forms[card.form] ?? (reply.typed.length > 0 ? typed : () => ({})))();
}
