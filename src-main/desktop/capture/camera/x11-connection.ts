import x11, {
  type Callback,
  type Client,
  type Composite,
  type Display,
  type Segment,
  type Shape,
  type SharedMemory,
  type Xinerama,
} from 'x11';
import type { Area, Point } from '@shared/evidence/geometry';
import { contains } from './areas';
import type { Bitmap } from './bitmap';

const [Z_PIXMAP, ALL_PLANES, LEAST_SIGNIFICANT_FIRST] = [2, 0xffffffff, 0];
const [INPUT_OUTPUT, VIEWABLE] = [1, 2];
const MAX_PROPERTY_NUMBERS = 4096;

/**
 * A promise-based wrapper for the X11 requests that capturing needs. The server replies in the order of the
 * requests.
 */
export class X11Connection {
  readonly root: number;
  private readonly client: Client;
  private readonly xinerama: Promise<Xinerama | null>;
  private readonly sharedMemory: Promise<SharedMemory | null>;
  /**
   * The reject functions of pending requests. They are kept because the `x11` library does not fail pending
   * requests when the connection is lost.
   */
  private readonly pendingRequests = new Set<(error: Error) => void>();

  private constructor(
    private readonly display: Display,
    onLost: () => void,
  ) {
    this.client = display.client;
    this.root = display.screen[Number(this.client.screenNum)]?.root ?? 0;
    this.xinerama = this.request<Xinerama>((done) => this.client.require('xinerama', done)).catch(() => null);
    this.sharedMemory = this.request<SharedMemory>((done) => this.client.require('shm', done)).catch(
      () => null,
    );
    const handleDisconnect = (): void => {
      onLost();
      for (const reject of this.pendingRequests)
        reject(new Error('The connection to the X server was lost.'));
    };
    this.client.on('end', handleDisconnect).on('error', handleDisconnect);
  }

  static open(onLost: () => void): Promise<X11Connection> {
    return new Promise((resolve, reject) => {
      const connected: Callback<Display> = (error, display) => {
        if (error) reject(error);
        else resolve(new X11Connection(display, onLost));
        return true;
      };
      x11.createClient({ disableBigRequests: true }, connected).on('error', reject);
    });
  }

  close(): void {
    this.client.terminate();
  }

  /** Reads pixels through the socket. Throws if the screen does not have eight bits per colour. */
  async pixelsOf(area: Area): Promise<Bitmap> {
    return (await this.contentsOf(this.root, area)).bitmap;
  }

  /**
   * Makes the server keep the contents of every top-level window, also where it is covered, until this
   * connection closes. The screen looks the same.
   */
  async keepWindowContents(): Promise<void> {
    const composite = await this.request<Composite>((done) => this.client.require('composite', done));
    composite.RedirectSubwindows(this.root, composite.Redirect.Automatic);
  }

  /** Reads an area of a window. Covered parts are valid only after `keepWindowContents`. */
  async contentsOf(
    window: number,
    { x, y, width, height }: Area,
  ): Promise<{ bitmap: Bitmap; hasAlpha: boolean }> {
    const { depth, data } = await this.request<{ depth: number; data: Buffer }>((done) =>
      this.client.GetImage(Z_PIXMAP, window, x, y, width, height, ALL_PLANES, done),
    );
    const isUsual = [24, 32].includes(depth) && this.display.image_byte_order === LEAST_SIGNIFICANT_FIRST;
    if (!isUsual || data.length !== 4 * width * height)
      throw new Error('The screen has an unusual pixel format.');
    return { bitmap: { width, height, pixels: data }, hasAlpha: depth === 32 };
  }

  /**
   * Reads the pixels of a screen area through shared memory, which is fast. If that is unavailable, as with a
   * remote X server, reads them through the socket, which takes about 100 ms per screen.
   */
  async pixelsViaSharedMemory(area: Area): Promise<Bitmap> {
    const { x, y, width, height } = area;
    const memory = await this.sharedMemory;
    const segment =
      memory &&
      (await this.request<Segment>((done) => memory.createSegment(4 * width * height, done)).catch(
        () => null,
      ));
    if (!segment) return this.pixelsOf(area);
    await this.request((done) =>
      segment.getImage(this.root, x, y, width, height, ALL_PLANES, Z_PIXMAP, 0, done),
    ).finally(() => segment.detach());
    return { width, height, pixels: segment.buffer };
  }

  async pointer(): Promise<Point> {
    const { rootX, rootY } = await this.request<{ rootX: number; rootY: number }>((done) =>
      this.client.QueryPointer(this.root, done),
    );
    return { x: rootX, y: rootY };
  }

  /** Returns the screen that contains a point, or the whole desktop if none does. */
  async screenAt({ x, y }: Point): Promise<Area> {
    const xinerama = await this.xinerama;
    const [screens, whole] = await Promise.all([
      xinerama ? this.request<Area[]>((done) => xinerama.QueryScreens(done)) : [],
      this.areaOf(this.root),
    ]);
    const spot = { x, y, width: 1, height: 1 };
    return screens.find((screen) => contains(screen, spot) && contains(whole, screen)) ?? whole;
  }

  async areaOf(window: number): Promise<Area> {
    const [{ width, height }, { destX, destY }] = await Promise.all([
      this.request<{ width: number; height: number }>((done) => this.client.GetGeometry(window, done)),
      this.request<{ destX: number; destY: number }>((done) =>
        this.client.TranslateCoordinates(window, this.root, 0, 0, done),
      ),
    ]);
    return { x: destX, y: destY, width, height };
  }

  /** Returns the child windows in stacking order, the lowest first. */
  async childrenOf(window: number): Promise<number[]> {
    return (await this.request<{ children: number[] }>((done) => this.client.QueryTree(window, done)))
      .children;
  }

  async parentOf(window: number): Promise<number> {
    return (await this.request<{ parent: number }>((done) => this.client.QueryTree(window, done))).parent;
  }

  /** Returns the rectangles that make up a window, relative to its top left corner. */
  async shapeOf(window: number): Promise<Area[]> {
    const shape = await this.request<Shape>((done) => this.client.require('shape', done));
    const { rectangles } = await this.request<{ rectangles: [number, number, number, number][] }>((done) =>
      shape.GetRectangles(window, shape.Kind.Bounding, done),
    );
    return rectangles.map(([x, y, width, height]) => ({ x, y, width, height }));
  }

  /** A window that only takes input can be mapped, but is never visible. */
  async stateOf(
    window: number,
  ): Promise<{ isMapped: boolean; isVisible: boolean; bypassesWindowManager: boolean }> {
    const { klass, mapState, overrideRedirect } = await this.request<{
      klass: number;
      mapState: number;
      overrideRedirect: number;
    }>((done) => this.client.GetWindowAttributes(window, done));
    return {
      isMapped: mapState === VIEWABLE,
      isVisible: klass === INPUT_OUTPUT && mapState === VIEWABLE,
      bypassesWindowManager: overrideRedirect !== 0,
    };
  }

  /** Reads a property as 32-bit numbers. Returns an empty list if the window does not have the property. */
  async numberProperty(window: number, property: string): Promise<number[]> {
    const data = await this.propertyOf(window, property);
    return Array.from({ length: data.length >> 2 }, (_, at) => data.readUInt32LE(4 * at));
  }

  async titleOf(window: number): Promise<string> {
    return (
      (await this.propertyOf(window, '_NET_WM_NAME')).toString() ||
      (await this.propertyOf(window, 'WM_NAME')).toString('latin1')
    );
  }

  /** Returns an id for the program that owns a window. The server gives each client its own range of window ids. */
  programOf(window: number): number {
    return window & ~this.display.resource_mask;
  }

  private async propertyOf(window: number, property: string): Promise<Buffer> {
    const name = await this.request<number>((done) => this.client.InternAtom(false, property, done));
    return (
      await this.request<{ data: Buffer }>((done) =>
        this.client.GetProperty(0, window, name, 0, 0, MAX_PROPERTY_NUMBERS, done),
      )
    ).data;
  }

  private request<Reply>(send: (done: Callback<Reply>) => void): Promise<Reply> {
    return new Promise((resolve, reject) => {
      this.pendingRequests.add(reject);
      send((error, reply) => {
        this.pendingRequests.delete(reject);
        if (error) reject(error);
        else resolve(reply);
        return true;
      });
    });
  }
}
