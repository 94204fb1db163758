import { MEDIA, subdevAddress, videoAddress } from '../events/address.js';
import type { BoardDescription, EntityDescription, Pace, PadRef } from '../events/board-description.js';
import { InputError } from '../events/input-error.js';
import { must } from '../events/json.js';
import type { Driver } from '../machines/driver/driver.js';
import type { SubdevOps } from '../machines/driver/subdev-ops.js';
import type { VideoOps } from '../machines/driver/video-ops.js';
import type { ActorIndex, BoardView } from '../machines/driver/view.js';
import type { MediaContext } from '../machines/media-device/context.js';
import type { MediaGraph } from '../machines/media-device/graph.js';
import { PIPELINES_BY_PAD } from '../machines/pipeline/machine.js';
import { padKey } from '../machines/pipeline/walk.js';
import type { SubdevContext } from '../machines/subdev/context.js';
import type { QueueContext } from '../machines/video-queue/context.js';
import { LiveIndex } from './live-index.js';
import type { RunningActor } from './running-actor.js';

/** Reads the actors' contexts as they are now. */
export class LiveView implements BoardView {
  readonly driver: Driver;
  readonly #entities: Map<string, EntityDescription>;
  readonly #subdevOps = new Map<string, SubdevOps>();
  readonly #videoOps = new Map<string, VideoOps>();
  readonly #indexes = new Map<ActorIndex, LiveIndex>();
  readonly #addresses = new Map<string | undefined, readonly string[]>();

  constructor(
    readonly board: BoardDescription,
    readonly pace: Pace,
    drivers: readonly Driver[],
    private readonly actors: ReadonlyMap<string, RunningActor>,
  ) {
    const driverNamed = (name: string): Driver => {
      const driver = drivers.find((candidate) => candidate.name === name);
      if (!driver)
        throw new InputError(`board "${board.name}" needs the driver "${name}", which is not loaded`);
      return driver;
    };
    this.driver = driverNamed(board.driver);
    this.#entities = new Map(board.entities.map((entity) => [entity.name, entity]));
    for (const entity of board.entities) {
      const driver = entity.driver ? driverNamed(entity.driver) : this.driver;
      if (entity.kind === 'subdev' && driver.subdev)
        this.#subdevOps.set(entity.name, driver.subdev(entity, board));
      else if (entity.kind === 'video' && driver.video)
        this.#videoOps.set(entity.name, driver.video(entity, board));
      else if (entity.kind !== 'other')
        throw new InputError(
          `the driver "${driver.name}" cannot drive the ${entity.kind} entity "${entity.name}"`,
        );
    }
  }

  graph(): MediaGraph {
    return (this.context(MEDIA) as MediaContext).graph;
  }

  entity(name: string): EntityDescription {
    return must(this.#entities.get(name), name);
  }

  subdev(name: string): SubdevContext {
    return this.context(subdevAddress(name)) as SubdevContext;
  }

  subdevOps(name: string): SubdevOps {
    return must(this.#subdevOps.get(name), name);
  }

  queue(name: string): QueueContext {
    return this.context(videoAddress(name)) as QueueContext;
  }

  videoOps(name: string): VideoOps {
    return must(this.#videoOps.get(name), name);
  }

  pipelineOf(pad: PadRef): string | undefined {
    return this.find(PIPELINES_BY_PAD, padKey(pad));
  }

  find(index: ActorIndex, key: string): string | undefined {
    let live = this.#indexes.get(index);
    if (!live) {
      const actors = this.addresses(index.machine).map((address) => must(this.actors.get(address), address));
      this.#indexes.set(index, (live = new LiveIndex(index, actors)));
    }
    return live.find(key);
  }

  addresses(machine?: string): readonly string[] {
    let addresses = this.#addresses.get(machine);
    if (!addresses) {
      addresses = [...this.actors.values()]
        .filter(({ model }) => !machine || model.id === machine)
        .map(({ address }) => address);
      this.#addresses.set(machine, addresses);
    }
    return addresses;
  }

  context(address: string): unknown {
    return must(this.actors.get(address), address).context;
  }

  state(address: string): string {
    return must(this.actors.get(address), address).state;
  }
}
