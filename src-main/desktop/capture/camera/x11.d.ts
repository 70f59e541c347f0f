/** Types for the part of the `x11` package that Exhibit uses. The package ships without types. */
declare module 'x11' {
  import type { EventEmitter } from 'node:events';

  /**
   * The callback of an X11 request. It returns true to tell the `x11` library that it has handled the error.
   */
  export type Callback<Reply> = (error: Error | null | undefined, reply: Reply) => boolean;

  export interface Xinerama {
    QueryScreens(done: Callback<{ x: number; y: number; width: number; height: number }[]>): void;
  }

  export interface Segment {
    buffer: Buffer;
    getImage(
      window: number,
      x: number,
      y: number,
      width: number,
      height: number,
      planes: number,
      format: number,
      offset: 0,
      done: Callback<unknown>,
    ): void;
    detach(): void;
  }

  export interface SharedMemory {
    createSegment(bytes: number, done: Callback<Segment>): void;
  }

  export interface Composite {
    Redirect: { Automatic: number };
    RedirectSubwindows(window: number, mode: number): void;
  }

  export interface Shape {
    Kind: { Bounding: number };
    GetRectangles(
      window: number,
      kind: number,
      done: Callback<{ rectangles: [x: number, y: number, width: number, height: number][] }>,
    ): void;
  }

  export interface Client extends EventEmitter {
    screenNum: string | number;
    terminate(): void;
    require(name: 'xinerama', done: Callback<Xinerama>): void;
    require(name: 'shm', done: Callback<SharedMemory>): void;
    require(name: 'composite', done: Callback<Composite>): void;
    require(name: 'shape', done: Callback<Shape>): void;
    InternAtom(onlyIfExists: boolean, name: string, done: Callback<number>): void;
    QueryPointer(window: number, done: Callback<{ rootX: number; rootY: number }>): void;
    QueryTree(window: number, done: Callback<{ parent: number; children: number[] }>): void;
    GetGeometry(window: number, done: Callback<{ width: number; height: number }>): void;
    TranslateCoordinates(
      from: number,
      to: number,
      x: number,
      y: number,
      done: Callback<{ destX: number; destY: number }>,
    ): void;
    GetWindowAttributes(
      window: number,
      done: Callback<{ klass: number; mapState: number; overrideRedirect: number }>,
    ): void;
    GetProperty(
      remove: 0,
      window: number,
      name: number,
      type: 0,
      offset: 0,
      length: number,
      done: Callback<{ data: Buffer }>,
    ): void;
    GetImage(
      format: number,
      window: number,
      x: number,
      y: number,
      width: number,
      height: number,
      planes: number,
      done: Callback<{ depth: number; data: Buffer }>,
    ): void;
  }

  export interface Display {
    client: Client;
    screen: { root: number }[];
    resource_mask: number;
    image_byte_order: number;
  }

  const x11: {
    createClient(options: { disableBigRequests: boolean }, done: Callback<Display>): Client;
  };
  export default x11;
}
