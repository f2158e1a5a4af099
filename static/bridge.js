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

  // Each mec:set-scene gets exactly one reply, in order, so changes are not told in between.
  let unanswered = 0;
  let replies = Promise.resolve();
  let lastTold;

  function tellResult(result) {
    lastTold = JSON.stringify(result);
    tell({ type: "mec:result", result });
  }

  addEventListener("message", ({ source, data }) => {
    if (!framed || source !== window.parent || data?.type !== "mec:set-scene") return;
    unanswered += 1;
    replies = replies
      .then(() => window.mec.setScene(data.scene))
      .then(tellResult, ({ message }) => tell({ type: "mec:error", message }))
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
