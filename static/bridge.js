// The script interface and the frame's messages. Calls wait for Python, and carry only JSON.
(() => {
  const root = document.documentElement;
  const framed = window.parent !== window;
  const tell = (message) => framed && window.parent.postMessage(message, "*");

  let connect;
  const python = new Promise((resolve, reject) => {
    connect = resolve;
    new MutationObserver(() => {
      if (root.dataset.state !== "error") return;
      reject(new Error(document.getElementById("loading-text").textContent));
    }).observe(root, { attributeFilter: ["data-state"] });
  });
  python.catch(({ message }) => tell({ type: "mec:error", message }));

  async function call(name, argument) {
    const { result, error } = JSON.parse(await (await python)(name, argument));
    if (error) throw new Error(error);
    return result;
  }

  const plain = (_, value) => (ArrayBuffer.isView(value) ? Array.from(value) : value);

  window.mec = Object.freeze({
    setScene: async (scene) => call("set_scene", JSON.stringify(scene ?? null, plain)),
    getResult: () => call("get_result", null),
    async enclose(coordinates) {
      if (Object.prototype.toString.call(coordinates) !== "[object Float64Array]") {
        throw new TypeError("mec.enclose takes a Float64Array of x, y pairs.");
      }
      return call("enclose", coordinates);
    },
  });

  // Each request gets one reply, in order and with its id. Changes are not told in between.
  const REQUESTS = new Map([
    ["mec:set-scene", ({ scene }) => window.mec.setScene(scene)],
    ["mec:set-link", ({ link }) => call("set_link", String(link))],
  ]);
  let unanswered = 0;
  let replies = Promise.resolve();
  let lastTold;

  function tellResult(result, mark) {
    lastTold = JSON.stringify(result);
    tell({ type: "mec:result", result, ...mark });
  }

  addEventListener("message", ({ source, data }) => {
    if (!framed || source !== window.parent || !REQUESTS.has(data?.type)) return;
    const mark = ["string", "number"].includes(typeof data.id) ? { id: data.id } : {};
    unanswered += 1;
    replies = replies
      .then(() => REQUESTS.get(data.type)(data))
      .then(
        (result) => tellResult(result, mark),
        ({ message }) => tell({ type: "mec:error", message, ...mark }),
      )
      .then(() => {
        unanswered -= 1;
      });
  });

  /** Which frame of which frame this is. Python cannot look into a window of another origin. */
  function framePath(frame = window) {
    if (frame.parent === frame) return "";
    const siblings = Array.from({ length: frame.parent.length }, (_, place) => frame.parent[place]);
    return `${framePath(frame.parent)}/${siblings.indexOf(frame)}`;
  }

  // Python's side of it.
  window.mecBridge = {
    framePath,
    refused: (message) => tell({ type: "mec:error", message }),
    connect(handler) {
      connect(handler);
      tell({ type: "mec:ready" });
    },
    resultIs(json) {
      const result = JSON.parse(json);
      if (!unanswered && JSON.stringify(result) !== lastTold) tellResult(result);
    },
  };
})();
