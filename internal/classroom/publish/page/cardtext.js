/* exported make, setText, cardPicture */

// make returns an element. Text among its children stays text.
function make(tag, properties, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(properties)) {
    if (name.startsWith("aria-")) element.setAttribute(name, value);
    else element[name] = value;
  }
  element.append(...children.flat().filter(Boolean));
  return element;
}

// setText returns the elements for some paragraphs. nextGap gives the element for each gap in turn.
function setText(paragraphs, nextGap) {
  const tags = { lowered: "sub", raised: "sup", code: "code", italic: "em", bold: "strong" };

  function setSpan(span) {
    if (span.isGap) return nextGap?.();
    let node = span.text;
    if (span.beneath) {
      const stroke = make("span", { className: "unseen" }, "/");
      node = make("span", { className: "fraction" }, make("span", {}, node), stroke, make("span", {}, span.beneath));
    }
    for (const [style, tag] of Object.entries(tags)) if (span[style]) node = make(tag, {}, node);
    return node;
  }

  return (paragraphs ?? []).map(p =>
    make("span", { className: p.code ? "lines code" : "lines", dir: p.rightToLeft ? "rtl" : "ltr" },
      p.spans.map(setSpan)));
}

// cardPicture returns a picture's layers as one figure, and the means to put something at some of its dots.
function cardPicture(picture, pixels) {
  const { Min: corner, Max: end } = picture.bounds, width = end.X - corner.X, height = end.Y - corner.Y;
  const across = x => `${100 * x / width}%`, down = y => `${100 * y / height}%`;

  function place(element, { Min, Max }) {
    Object.assign(element.style, { left: across(Min.X - corner.X), top: down(Min.Y - corner.Y) });
    if (Max) Object.assign(element.style, { width: across(Max.X - Min.X), height: down(Max.Y - Min.Y) });
    return element;
  }

  function dots() {
    const canvas = make("canvas", { width: 2 * width, height: 2 * height });
    const screen = new ImageData(new Uint8ClampedArray(pixels.buffer), 560);
    canvas.getContext("2d").putImageData(screen, -2 * corner.X, -2 * corner.Y);
    return canvas;
  }

  const middle = ({ Min, Max }) => ({ X: (Min.X + Max.X) / 2, Y: (Min.Y + Max.Y) / 2 });

  function leader({ plate, names }) {
    const from = middle(plate), x = names.X + 0.5 - from.X, y = names.Y + 0.5 - from.Y;
    const line = place(make("i", { className: "leader" }), { Min: from });
    Object.assign(line.style, { width: across(Math.hypot(x, y)), rotate: `${Math.atan2(y, x)}rad` });
    return line;
  }

  const label = ({ text, plate, names }) =>
    place(make("span", { className: names ? "label" : "label bare", dir: "auto" }, text), { Min: middle(plate) });

  // A figure walks once, and again at a click. It is white with a black edge, to show on any picture.
  function walker({ size, frames, steps, pause }) {
    const canvas = make("canvas", { className: "walker", width: size.X + 2, height: size.Y + 2 });
    const context = canvas.getContext("2d");
    let timer;

    function show(step) {
      const { X, Y } = steps[step];
      context.clearRect(0, 0, canvas.width, canvas.height);
      for (const [ink, edge] of [["#000", 1], ["#fff", 0]]) {
        context.fillStyle = ink;
        frames[step % frames.length].forEach((row, y) => {
          for (let x = 0; x < size.X; x++) {
            if (row >> x & 1) context.fillRect(x + 1 - edge, y + 1 - edge, 1 + 2 * edge, 1 + 2 * edge);
          }
        });
      }
      place(canvas, { Min: { X: X - 1, Y: Y - 1 }, Max: { X: X + size.X + 1, Y: Y + size.Y + 1 } });
    }

    function walk(step) {
      clearTimeout(timer);
      show(step);
      if (step + 1 < steps.length) timer = setTimeout(() => canvas.isConnected && walk(step + 1), pause / 1e6);
    }

    figure.addEventListener("click", () => walk(0));
    if (matchMedia("(prefers-reduced-motion: reduce)").matches) show(steps.length >> 1);
    else walk(0);
    return canvas;
  }

  const labels = picture.labels ?? [];
  const kind = picture.original?.startsWith("iVBOR") ? "png" : "jpeg";
  const src = `data:image/${kind};base64,${picture.original}`;
  const original = picture.original && place(make("img", { src, alt: "", draggable: false }), picture.area);
  const figure = make("div", { className: original ? "picture" : "picture dotted" },
    original, dots(), labels.filter(l => l.names).map(leader), labels.map(label));
  figure.style.cssText = `--across: ${width}; --down: ${height}`;
  if (picture.walk) figure.append(walker(picture.walk));

  function dotAt(e) {
    const r = figure.getBoundingClientRect();
    return {
      X: corner.X + Math.floor(width * (e.clientX - r.left) / r.width),
      Y: corner.Y + Math.floor(height * (e.clientY - r.top) / r.height),
    };
  }

  return { figure, place, dotAt };
}
