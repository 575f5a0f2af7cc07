/* global $, framing, isTouchScreen, isModern */
/* exported lessonScreen */

// The lesson's screen shows each frame: its picture, its text for a screen reader, and its soft keys.
const lessonScreen = (() => {
  const canvas = $("screen"), picture = document.createElement("canvas");
  const isPlain = () => $("plainText").checked;
  let frame = {};

  const widths = new Map(); // of letters, in ems

  // This is typeset.Fonts.Fill, with the browser's fonts.
  function drawLetters(context, scale, left, top) {
    const baseline = 0.78, widest = 1.35, tallest = 2.1, em = 32;
    const fonts = `ui-monospace, "DejaVu Sans Mono", Menlo, Consolas, "Liberation Mono", "Roboto Mono", monospace`;
    let weight, ink;
    context.textAlign = "center";
    for (const [code, x, y, width, height, colour, bold] of frame.letters ?? []) {
      const letter = String.fromCodePoint(code), size = Math.min(0.96 * height, tallest * width);
      if (bold !== weight) context.font = `${bold ? 700 : 500} ${em}px ${fonts}`;
      if (colour !== ink) context.fillStyle = `#${colour.toString(16).padStart(6, "0")}`;
      [weight, ink] = [bold, colour];
      if (!widths.has(letter)) widths.set(letter, context.measureText(letter).width / em);
      const across = Math.min(size * widest, width / widths.get(letter));
      context.setTransform(scale * across / em, 0, 0, scale * size / em,
        scale * (x + width / 2 - left), Math.round(scale * (y + baseline * height - top)));
      context.fillText(letter, 0, 0);
    }
    context.resetTransform();
  }

  // draw shows a part of the picture, with so many of the canvas's pixels to each of its own.
  function draw(times, [left, top, width, height]) {
    const size = { width: Math.round(width * times), height: Math.round(height * times) };
    if (canvas.width !== size.width || canvas.height !== size.height) Object.assign(canvas, size);
    const context = canvas.getContext("2d"), perDot = picture.width / frame.dots[0];
    context.imageSmoothingEnabled = times < 1;
    context.drawImage(picture, left, top, width, height, 0, 0, canvas.width, canvas.height);
    drawLetters(context, times * perDot, left / perDot, top / perDot);
  }

  // paintPart shows only what is not text.
  function paintPart() {
    const width = frame.picture[2];
    canvas.hidden = width === 0;
    canvas.style.cssText = `max-width: ${560 * width / picture.width}px`;
    if (!canvas.hidden) draw(2, frame.picture);
  }

  // paintWhole fits the screen to the room. If its letters would then be too small to read, it scrolls instead.
  function paintWhole() {
    const leastRowHeight = 16, inMargins = 0.96;
    const room = canvas.parentNode, [across, down] = frame.dots;
    const rows = frame.text.split("\n").length;
    const readable = document.body.classList.contains("cramped") ? leastRowHeight * rows / down : 0;
    const tallest = Math.max(inMargins * room.clientHeight / down, readable);
    const fit = Math.min(inMargins * room.clientWidth / across, tallest) * devicePixelRatio;
    const scale = Math.floor(fit) > 0.9 * fit ? Math.floor(fit) : fit;
    const size = n => `${Math.round(n) / devicePixelRatio}px`;
    canvas.hidden = false;
    Object.assign(canvas.style, {
      width: size(scale * across),
      height: size(scale * down),
      left: size((room.clientWidth * devicePixelRatio - scale * across) / 2),
      top: size(Math.max(0, room.clientHeight * devicePixelRatio - scale * down) / 2),
    });
    // Dots are multiplied by a whole number, and only then smoothed down to size. Letters must not be smoothed.
    const times = scale * across / picture.width;
    draw(frame.letters ? times : Math.max(1, Math.ceil(times)), [0, 0, ...frame.size]);
    room.scrollTop = canvas.offsetHeight * (frame.caretRow + 1.25) / rows - room.clientHeight;
  }

  function paint() {
    const crampedHeight = 280, unzoomed = visualViewport.scale === 1;
    const typing = document.activeElement.matches("#keys:not([inputmode=none]), #answer, .box > *");
    const cramped = unzoomed && typing && visualViewport.height < crampedHeight && isTouchScreen();
    const [top, height] = framing(visualViewport.height);
    Object.assign(document.body.style, unzoomed ? { top: `${top}px`, height: `${height}px` } : { top: "", height: "" });
    document.body.classList.toggle("cramped", cramped);
    canvas.setAttribute("aria-hidden", !isPlain());
    canvas.setAttribute("role", "img");
    if (frame.dots && !isModern()) (isPlain() ? paintPart : paintWhole)();
  }

  function keyButton(key) {
    const button = document.createElement("button");
    Object.assign(button, { textContent: key.Label, title: key.Shortcut, hidden: key.Hidden, value: key.Code });
    button.dataset.key = key.Shortcut;
    return button;
  }

  function announce(news) {
    const most = 50;
    if (news) $("news").append(Object.assign(document.createElement("p"), { textContent: news }));
    while ($("news").children.length > most) $("news").firstChild.remove();
  }

  function show(next, pixels) {
    if (JSON.stringify(next.keypad) !== JSON.stringify(frame.keypad)) {
      $("keypad").replaceChildren(...(next.keypad ?? []).map(keyButton));
    }
    frame = next;
    if (isModern()) {
      paint();
      return;
    }
    [picture.width, picture.height] = frame.size;
    picture.getContext("2d").putImageData(new ImageData(new Uint8ClampedArray(pixels.buffer), ...frame.size), 0, 0);
    if ($("screen-text").textContent !== frame.text) $("screen-text").textContent = frame.text;
    announce(frame.news);
    canvas.dataset.awaits = frame.pointing ? "point" : frame.typing ? "key" : "";
    canvas.classList.toggle("aiming", frame.pointing || frame.paddles);
    for (const button of document.querySelectorAll("[data-fire]")) button.hidden = !frame.paddles;
    paint();
  }

  new ResizeObserver(paint).observe(canvas.parentNode);
  visualViewport.addEventListener("resize", paint);
  addEventListener("framing", paint);

  return { show, paint, announce, frame: () => frame };
})();
