/* global work, download, speaker, listen */

// The page shows what the worker sends. The machine runs there, so no lesson can freeze the tab.
(async () => {
  const $ = id => document.getElementById(id);
  const picture = document.createElement("canvas"), choices = ["monitor", "scanLines", "classic", "fullSpeed", "muted"];
  const waiting = [];
  let worker, frame = {}, printout = "";

  const send = message => worker ? worker.postMessage(JSON.stringify(message)) : waiting.push(message);

  function unpack(id) {
    const text = $(id).content.textContent, raw = Uint8Array.fromBase64 ? "" : atob(text);
    const bytes = raw ? new Uint8Array(raw.length) : Uint8Array.fromBase64(text);
    for (let i = 0; i < raw.length; i++) bytes[i] = raw.charCodeAt(i);
    $(id).remove();
    return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
  }

  // Pixels are multiplied by a whole number, and only then smoothed down to size.
  function paint() {
    document.body.style.height = visualViewport.scale === 1 ? `${visualViewport.height}px` : "";
    if (!frame.dots) return;
    const screen = $("screen"), room = screen.parentNode.getBoundingClientRect(), [across, down] = frame.dots;
    const fit = Math.min(room.width / across, room.height / down) * devicePixelRatio;
    const scale = Math.floor(fit) > 0.9 * fit ? Math.floor(fit) : fit;
    const times = Math.max(1, Math.ceil(scale * across / picture.width)), size = n => `${Math.round(n) / devicePixelRatio}px`;
    if (screen.width !== picture.width * times || screen.height !== picture.height * times) {
      Object.assign(screen, { width: picture.width * times, height: picture.height * times });
    }
    Object.assign(screen.style, {
      width: size(scale * across), height: size(scale * down),
      left: size((room.width * devicePixelRatio - scale * across) / 2), top: size((room.height * devicePixelRatio - scale * down) / 2),
    });
    Object.assign(screen.getContext("2d"), { imageSmoothingEnabled: false }).drawImage(picture, 0, 0, screen.width, screen.height);
  }

  function show(next, pixels) {
    if (JSON.stringify(next.keypad) !== JSON.stringify(frame.keypad)) $("keypad").replaceChildren(...(next.keypad ?? []).map(keyButton));
    if (next.pointing && !frame.pointing && matchMedia("(pointer: coarse)").matches) $("keys").blur();
    frame = next;
    [picture.width, picture.height] = frame.size;
    picture.getContext("2d").putImageData(new ImageData(new Uint8ClampedArray(pixels.buffer), ...frame.size), 0, 0);
    if ($("screen-text").textContent !== frame.text) $("screen-text").textContent = frame.text;
    if (frame.news) $("news").append(Object.assign(document.createElement("p"), { textContent: frame.news }));
    while ($("news").children.length > 50) $("news").firstChild.remove();
    $("screen").dataset.awaits = frame.pointing ? "point" : frame.typing ? "key" : "";
    $("status").textContent = frame.status;
    paint();
  }

  function keyButton(key) {
    const button = Object.assign(document.createElement("button"), { textContent: key.Label, title: key.Shortcut, hidden: key.Hidden, value: key.Code });
    button.dataset.key = key.Shortcut;
    button.onclick = () => {
      send({ key: key.Code });
      $("keys").focus();
    };
    return button;
  }

  function received({ data: [json, bytes] }) {
    const message = JSON.parse(json);
    if (message.frame) show(message.frame, bytes);
    if (message.sound) speaker.play(bytes);
    if (message.files) work.keepFiles(message.files);
    if (message.records) work.keepRecords(message.records);
    if ("speech" in message) speaker.say(message.speech);
    if (message.printed) [printout, $("printout").hidden] = [(printout + message.printed).slice(-1e6), false];
    if (message.handIn) handIn();
    if (message.stopped) {
      work.clear();
      start();
    }
    if (message.failure) $("status").textContent = message.failure;
  }

  function handIn() {
    const records = work.get("records"), name = [...records.matchAll(/\|keep\|name:(.*)/gi)].at(-1)?.[1] ?? "";
    download(`${document.title} ${name} records`.replace(/[^\p{L}\p{N}]+/gu, "-") + ".txt", document.body.dataset.heading + records);
  }

  function start() {
    const asked = new URLSearchParams(location.hash.slice(1));
    send({ start: { work: work.files(), lesson: asked.get("lesson"), seed: asked.get("seed") } });
  }

  function choose() {
    const settings = Object.fromEntries(choices.map(id => [id, $(id).type === "checkbox" ? $(id).checked : $(id).value]));
    work.set("settings", JSON.stringify(settings));
    send({ settings });
  }

  for (const [id, value] of Object.entries(JSON.parse(work.get("settings") || "{}"))) $(id)[typeof value === "string" ? "value" : "checked"] = value;
  for (const id of choices) $(id).onchange = choose;
  for (const [id, act] of Object.entries({
    "hand-in": () => send({ handIn: true }),
    full: () => document.fullscreenElement ? document.exitFullscreen() : document.documentElement.requestFullscreen(),
    again: start,
    printout: () => download("printout.txt", printout),
    clear: () => $("clearing").showModal(),
    keep: () => $("clearing").close(),
    erase: () => {
      $("clearing").close();
      send({ stop: true });
    },
    about: () => $("notices").showModal(),
    close: () => $("notices").close(),
  })) {
    $(id)?.addEventListener("click", () => {
      act();
      $("menu").open = false;
      $("keys").focus();
    });
  }
  $("full").hidden = !document.fullscreenEnabled;
  new ResizeObserver(paint).observe($("screen").parentNode);
  visualViewport.onresize = paint;
  for (const gesture of ["keydown", "pointerup"]) document.addEventListener(gesture, speaker.wake);
  choose();
  start();
  listen(send, () => frame.pointing);

  try {
    const [script, player, parcel] = await Promise.all(["worker", "player", "parcel"].map(unpack));
    worker = Object.assign(new Worker(URL.createObjectURL(new Blob([script], { type: "text/javascript" }))), { onmessage: received });
    worker.onerror = e => $("status").textContent = `The lesson has stopped: ${e.message}`;
    worker.postMessage({ player, parcel }, [player, parcel]);
    waiting.forEach(send);
  } catch (e) {
    $("status").textContent = `This browser cannot run the lesson (${e.message}). Try a newer one.`;
  }
})();
