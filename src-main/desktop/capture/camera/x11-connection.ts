import x11, {
  type Callback,
  type Client,
  type Display,
  type Segment,
  type SharedMemory,
  type Xinerama,
} from 'x11';
import type { Area } from '@shared/evidence/geometry';
import { contains } from './areas';
import type { Still } from './still';

const [WHOLE_PIXELS, ALL_PLANES, LEAST_SIGNIFICANT_FIRST] = [2, 0xffffffff, 0];
const [INPUT_OUTPUT, VIEWABLE] = [1, 2];
const MAX_PROPERTY_NUMBERS = 4096;

/** The questions that capturing puts to the X server. It answers them in the order asked. */
export class X11Connection {
  readonly root: number;
  private readonly client: Client;
  private readonly xinerama: Promise<Xinerama | null>;
  private readonly sharedMemory: Promise<SharedMemory | null>;
  /** The library would leave these waiting when the connection is lost. */
  private readonly unanswered = new Set<(error: Error) => void>();

  private constructor(
    private readonly display: Display,
    onLost: () => void,
  ) {
    this.client = display.client;
    this.root = display.screen[Number(this.client.screenNum)]?.root ?? 0;
    this.xinerama = this.ask<Xinerama>((done) => this.client.require('xinerama', done)).catch(() => null);
    this.sharedMemory = this.ask<SharedMemory>((done) => this.client.require('shm', done)).catch(() => null);
    const lose = (): void => {
      onLost();
      for (const reject of this.unanswered) reject(new Error('The connection to the X server was lost.'));
    };
    this.client.on('end', lose).on('error', lose);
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

  /** Throws on a screen that does not have eight bits for each colour. */
  async pixelsOf({ x, y, width, height }: Area): Promise<Still> {
    const { depth, data } = await this.ask<{ depth: number; data: Buffer }>((done) =>
      this.client.GetImage(WHOLE_PIXELS, this.root, x, y, width, height, ALL_PLANES, done),
    );
    const isUsual = [24, 32].includes(depth) && this.display.image_byte_order === LEAST_SIGNIFICANT_FIRST;
    if (!isUsual || data.length !== 4 * width * height)
      throw new Error('The screen has an unusual pixel format.');
    return { width, height, pixels: data };
  }

  /** A whole screen takes a tenth of a second through the socket, which is all that a remote server has. */
  async manyPixelsOf(area: Area): Promise<Still> {
    const { x, y, width, height } = area;
    const memory = await this.sharedMemory;
    const segment =
      memory &&
      (await this.ask<Segment>((done) => memory.createSegment(4 * width * height, done)).catch(() => null));
    if (!segment) return this.pixelsOf(area);
    await this.ask((done) =>
      segment.getImage(this.root, x, y, width, height, ALL_PLANES, WHOLE_PIXELS, 0, done),
    ).finally(() => segment.detach());
    return { width, height, pixels: segment.buffer };
  }

  async screenUnderPointer(): Promise<Area> {
    const xinerama = await this.xinerama;
    const [{ rootX, rootY }, screens, whole] = await Promise.all([
      this.ask<{ rootX: number; rootY: number }>((done) => this.client.QueryPointer(this.root, done)),
      xinerama ? this.ask<Area[]>((done) => xinerama.QueryScreens(done)) : [],
      this.areaOf(this.root),
    ]);
    const pointer = { x: rootX, y: rootY, width: 1, height: 1 };
    return screens.find((screen) => contains(screen, pointer) && contains(whole, screen)) ?? whole;
  }

  async areaOf(window: number): Promise<Area> {
    const [{ width, height }, { destX, destY }] = await Promise.all([
      this.ask<{ width: number; height: number }>((done) => this.client.GetGeometry(window, done)),
      this.ask<{ destX: number; destY: number }>((done) =>
        this.client.TranslateCoordinates(window, this.root, 0, 0, done),
      ),
    ]);
    return { x: destX, y: destY, width, height };
  }

  /** From the bottom up. */
  async childrenOf(window: number): Promise<number[]> {
    return (await this.ask<{ children: number[] }>((done) => this.client.QueryTree(window, done))).children;
  }

  async stateOf(window: number): Promise<{ isVisible: boolean; bypassesWindowManager: boolean }> {
    const { klass, mapState, overrideRedirect } = await this.ask<{
      klass: number;
      mapState: number;
      overrideRedirect: number;
    }>((done) => this.client.GetWindowAttributes(window, done));
    return {
      isVisible: klass === INPUT_OUTPUT && mapState === VIEWABLE,
      bypassesWindowManager: overrideRedirect !== 0,
    };
  }

  /** Empty where the window has no such property. */
  async numbersOf(window: number, property: string): Promise<number[]> {
    const data = await this.propertyOf(window, property);
    return Array.from({ length: data.length >> 2 }, (_, at) => data.readUInt32LE(4 * at));
  }

  async titleOf(window: number): Promise<string> {
    return (
      (await this.propertyOf(window, '_NET_WM_NAME')).toString() ||
      (await this.propertyOf(window, 'WM_NAME')).toString('latin1')
    );
  }

  /** The server gives each connection its own range of ids. */
  programOf(window: number): number {
    return window & ~this.display.resource_mask;
  }

  private async propertyOf(window: number, property: string): Promise<Buffer> {
    const name = await this.ask<number>((done) => this.client.InternAtom(false, property, done));
    return (
      await this.ask<{ data: Buffer }>((done) =>
        this.client.GetProperty(0, window, name, 0, 0, MAX_PROPERTY_NUMBERS, done),
      )
    ).data;
  }

  private ask<Reply>(send: (done: Callback<Reply>) => void): Promise<Reply> {
    return new Promise((resolve, reject) => {
      this.unanswered.add(reject);
      send((error, reply) => {
        this.unanswered.delete(reject);
        if (error) reject(error);
        else resolve(reply);
        return true;
      });
    });
  }
}
