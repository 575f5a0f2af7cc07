/* global say, school, seat, warn */
/* exported work */

// The student's work: files by name, in base 64, the records and the places. It is in
// the browser's storage, under this page's address, and in memory if that refuses.
// docs/formats.md describes the keys.
const work = (() => {
  const folderOf = path => path.replace(/\/index\.html?$/i, "/");
  // The parts of a query that differ from one visit to the next, and do not say which lesson it is.
  const passing = new RegExp("^(utm_.*|.*clid|x-(amz|goog)-.*|.*token|.*signature|sig|s[ekprtv]|sk..?|spr|expires|" +
    "policy|key-pair-id|sesskey|authuser|usp|forcedownload|dl|raw|_)$", "i");
  const query = new URLSearchParams([...new URLSearchParams(location.search)].filter(([name]) => !passing.test(name)));
  query.sort();
  // In a school's system or a class, each student has an address of their own.
  const student = school?.student ?? seat?.name;
  const plainAddress = folderOf(location.pathname) + (student === undefined ? "" : `#${student}`);
  const address = String(query) && student === undefined ? `${plainAddress}?${query}` : plainAddress;
  const volume = document.body.dataset.volume;
  const prefix = `superpilot 2 ${JSON.stringify([address, volume])} `;
  const clearedKey = `superpilot cleared ${JSON.stringify(address)}`;
  const unsaved = new Map();
  const written = new Map(); // by this tab, since the work was last cleared

  function stored(use) {
    try {
      return use(localStorage);
    } catch {
      let advice = "records" in document.body.dataset ? ` ${say("Hand in before you leave.")}` : "";
      if ("boot" in document.body.dataset) advice = ` ${say("Save the diskette before you leave.")}`;
      const sentence = say("This browser will not keep your work, so it lasts only while this page is open.");
      warn("storage", student === undefined && sentence + advice);
      return undefined;
    }
  }

  const read = key => unsaved.get(key) ?? stored(s => s.getItem(key)) ?? "";

  function write(key, value) {
    unsaved.set(key, value);
    written.set(key, value);
    stored(s => {
      s.setItem(key, value);
      unsaved.delete(key);
    });
  }

  function remove(key) {
    unsaved.delete(key);
    stored(s => s.removeItem(key));
  }

  const keyParts = /^superpilot ([12]) (\[".*?(?<!\\)",".*?(?<!\\)"\]) (.*)$/s;

  // describe takes a key apart, if it is of this address.
  function describe(key) {
    const parts = keyParts.exec(key);
    const [path, itsVolume] = parse(parts?.[2]) ?? [];
    if (!path) return undefined;
    const ours = itsVolume === volume;
    // Releases 1.0 and 1.1 left the query out, so there only the diskette's name tells whose work it is.
    const inherited = address !== plainAddress && folderOf(path) === plainAddress && ours;
    if (folderOf(path) !== address && !inherited) return undefined;
    // Where there are two of an item, the later version counts, and then the very address that is open.
    const rank = inherited ? Number(parts[1]) - 2 : 2 * Number(parts[1]) + Number(path === location.pathname);
    return { key, item: parts[3], ours, inherited, rank };
  }

  function parse(json) {
    try {
      return JSON.parse(json);
    } catch {
      return undefined;
    }
  }

  // entries returns all that is kept at this address, under any name of the diskette.
  function entries() {
    const keys = new Set([...stored(s => Object.keys(s)) ?? [], ...unsaved.keys()]);
    return [...keys].sort().map(describe).filter(Boolean).sort((a, b) => a.rank - b.rank);
  }

  // items returns this diskette's items whose names begin in some way, by the rest of their names.
  function items(start) {
    const found = entries().filter(e => e.ours && e.item.startsWith(start));
    return new Map(found.map(e => [e.item.slice(start.length), read(e.key)]));
  }

  // Each tab adds to a small part of its own, so that the cost does not grow and no tab undoes another.
  const longestPart = 8000;
  const tab = Math.random().toString(36).slice(2, 10);
  let part = "";

  function keepRecords(lines) {
    if (!part || read(part).length > longestPart) {
      part = `${prefix}records ${Date.now()} ${tab} ${Math.round(performance.now())}`;
    }
    write(part, read(part) + lines);
  }

  let known = new Map(); // the files as the player has them
  let cleared = read(clearedKey);

  // keepFiles stores all of some files or none, so that a full store cannot keep half of a save.
  function keepFiles(files) {
    for (const [name, data] of Object.entries(files)) {
      known.set(name, JSON.stringify(data));
      unsaved.set(`${prefix}file ${name}`, known.get(name));
      written.set(`${prefix}file ${name}`, known.get(name));
    }
    const keys = [...unsaved.keys()].filter(key => key.startsWith(`${prefix}file `));
    stored(s => {
      const before = keys.map(key => [key, s.getItem(key)]);
      try {
        keys.forEach(key => s.setItem(key, unsaved.get(key)));
      } catch (full) {
        const changed = before.filter(([key, value]) => s.getItem(key) !== value);
        changed.forEach(([key]) => s.removeItem(key));
        changed.forEach(([key, value]) => value === null || s.setItem(key, value));
        throw full;
      }
      keys.forEach(key => unsaved.delete(key));
    });
  }

  // What was saved on a whole diskette is known by its image, and so is found under any name.
  const savedDiskettes = () => entries().filter(e => "boot" in document.body.dataset && /^file diskette /.test(e.item))
    .map(e => [e.item.slice("file ".length), read(e.key)]);

  // changedFiles returns those that the player has not been given yet.
  function changedFiles() {
    const before = known;
    known = new Map([...savedDiskettes(), ...items("file ")]);
    const changed = [...known].filter(([name, json]) => json !== before.get(name) && parse(json) !== undefined);
    return Object.fromEntries(changed.map(([name, json]) => [name, parse(json)]));
  }

  // A place is found under any name of the diskette, since it knows for itself whether its lessons have changed.
  const placeEntries = () => entries().filter(e => e.item.startsWith("place "));

  function keepPlace(id, text) {
    // It goes first, since carrying on from an older place would write records twice.
    const copies = placeEntries().filter(e => e.item === `place ${id}`);
    copies.filter(e => !e.inherited).forEach(e => remove(e.key));
    // An inherited place may be another lesson's, so it is only hidden.
    if (text || copies.some(e => e.inherited)) write(`${prefix}place ${id}`, text);
  }

  // The tab that last carried on from a place has that sitting, and any other must stop.
  const claimKey = id => `${prefix}claim ${id}`;

  const recordParts = () => entries().filter(e => /^records( |$)/.test(e.item));
  const handed = () => parse(items("handed").get("")) ?? {};

  // recordsByVisit returns the records that each opening of the page has made.
  // They go by the visit's own clock, since the computer's may be put back.
  function recordsByVisit() {
    const visits = new Map(), fieldOf = (e, n) => e.item.split(" ")[n];
    recordParts().forEach(e => visits.set(fieldOf(e, 2), ""));
    for (const e of recordParts().sort((a, b) => fieldOf(a, 3) - fieldOf(b, 3))) {
      visits.set(fieldOf(e, 2), visits.get(fieldOf(e, 2)) + read(e.key));
    }
    return visits;
  }

  // sweepOtherSeats removes what earlier students of any class have left here, if their teacher has it.
  // It returns the rest.
  function sweepOtherSeats() {
    const seats = new Map(), leftovers = [];
    for (const key of (stored(s => Object.keys(s)) ?? []).sort()) {
      const [, , where, item] = keyParts.exec(key) ?? [], [path] = parse(where) ?? [];
      if (path?.startsWith(`${folderOf(location.pathname)}#class `) && path !== address) {
        seats.set(path, (seats.get(path) ?? new Map()).set(item, key));
      }
    }
    for (const keys of seats.values()) {
      const records = [...keys].filter(([item]) => item.startsWith("records ")).map(([, key]) => read(key)).join("");
      const note = name => parse(read(keys.get(`note ${name}`))), release = () => keys.forEach(key => remove(key));
      if (!records || note("delivered")) release();
      else leftovers.push({ records, signature: note("signature"), release });
    }
    return leftovers;
  }

  return {
    visit: tab,
    recordsByVisit,
    sweepOtherSeats,
    note: name => parse(read(`${prefix}note ${name}`)),
    keepNote(name, value) {
      const key = `${prefix}note ${name}`;
      if (read(key) !== JSON.stringify(value)) write(key, JSON.stringify(value));
    },
    keepRecords,
    keepPlace,
    claim: id => write(claimKey(id), tab),
    isClaimedElsewhere: id => ![tab, ""].includes(read(claimKey(id))),
    places: () => Object.fromEntries(placeEntries().map(e => [e.item.split(" ")[1], read(e.key)])),
    keepFiles,
    changedFiles,
    allFiles() {
      known = new Map();
      return changedFiles();
    },
    records: () => recordParts().map(e => read(e.key)).join(""),
    // unhanded returns the records that have been added since Hand In was last chosen.
    unhanded() {
      const lengths = handed();
      return recordParts().map(e => read(e.key).slice(lengths[e.item] ?? 0)).join("");
    },
    noteHandIn() {
      const lengths = recordParts().map(e => [e.item, read(e.key).length]);
      write(`${prefix}handed`, JSON.stringify(Object.fromEntries(lengths)));
    },
    settings: () => parse(items("settings").get("")) ?? {},
    keepSettings: settings => write(`${prefix}settings`, JSON.stringify(settings)),
    // wasCleared reports whether the work has been cleared, in any tab, since this one last caught up.
    wasCleared: () => cleared !== read(clearedKey),
    // catchUp removes what a clearing has missed. A tab hears of another's writes only a moment later.
    catchUp() {
      cleared = read(clearedKey);
      for (const [key, value] of written) {
        if (key !== clearedKey && read(key) === value) remove(key);
      }
      written.clear();
      part = "";
    },
    clear() {
      write(clearedKey, `${Date.now()} ${tab}`);
      entries().forEach(e => remove(e.key));
    },
  };
})();
