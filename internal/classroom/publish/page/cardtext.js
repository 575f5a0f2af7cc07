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

  const labels = picture.labels ?? [];
  const kind = picture.original?.startsWith("iVBOR") ? "png" : "jpeg";
  const src = `data:image/${kind};base64,${picture.original}`;
  const original = picture.original && place(make("img", { src, alt: "", draggable: false }), picture.area);
  const figure = make("div", { className: original ? "picture" : "picture dotted" },
    original, dots(), labels.filter(l => l.names).map(leader), labels.map(label));
  figure.style.cssText = `--across: ${width}; --down: ${height}`;

  function dotAt(e) {
    const r = figure.getBoundingClientRect();
    return {
      X: corner.X + Math.floor(width * (e.clientX - r.left) / r.width),
      Y: corner.Y + Math.floor(height * (e.clientY - r.top) / r.height),
    };
  }

  return { figure, place, dotAt };
}
