// The machine's 640 x 400 dots on a canvas. frames.py describes what is sent.

const WIDTH = 640, HEIGHT = 400, WHITE = 7, BLINK = 500;

export class Screen {
  constructor(canvas) {
    this.canvas = canvas;
    this.context = canvas.getContext("2d");
    this.image = this.context.createImageData(WIDTH, HEIGHT);
    this.pairs = new Uint8Array((WIDTH * HEIGHT) / 2);
    new ResizeObserver(() => {
      // Below twice the size, square dots of uneven width would break up the kanji.
      canvas.classList.toggle("sharp", canvas.clientWidth * devicePixelRatio >= 2 * WIDTH);
    }).observe(canvas);
  }

  async show(frame, body) {
    const stream = new Blob([body]).stream().pipeThrough(new DecompressionStream("deflate"));
    const change = new Uint8Array(await new Response(stream).arrayBuffer());
    if (frame.whole) this.pairs.fill(0);
    const start = (frame.top * WIDTH) / 2;
    for (let i = 0; i < change.length; i++) this.pairs[start + i] ^= change[i];
    const colours = frame.palette.match(/....../g).map((hex) => hex.match(/../g).map((n) => parseInt(n, 16)));
    this.palette = new Uint32Array(Uint8Array.from(colours.flatMap((rgb) => [...rgb, 255])).buffer);
    this.cursor = frame.cursor;
    this.paint(true);
  }

  paint(cursorOn) {
    const pixels = new Uint32Array(this.image.data.buffer);
    const dot = (i) => (i % 2 ? this.pairs[i >> 1] & 15 : this.pairs[i >> 1] >> 4);
    for (let i = 0; i < pixels.length; i++) pixels[i] = this.palette[dot(i)];
    const [left, top, width, height] = (cursorOn && this.cursor) || [0, 0, 0, 0];
    for (let y = top; y < top + height; y++) {
      for (let x = left; x < Math.min(left + width, WIDTH); x++) {
        pixels[y * WIDTH + x] = this.palette[dot(y * WIDTH + x) ^ WHITE];
      }
    }
    this.context.putImageData(this.image, 0, 0);
    clearTimeout(this.blinking);
    if (this.cursor) this.blinking = setTimeout(() => this.paint(!cursorOn), BLINK);
  }

  dotAt(event) {
    const box = this.canvas.getBoundingClientRect();
    const x = Math.floor(((event.clientX - box.left) * WIDTH) / box.width);
    const y = Math.floor(((event.clientY - box.top) * HEIGHT) / box.height);
    return { x: Math.max(x, 0), y: Math.max(y, 0) };
  }
}
