import { existsSync } from 'node:fs';
import path from 'node:path';
import { RunningBoard } from '../../actors/board.js';
import { xilinx } from '../../drivers/xilinx/index.js';
import type { BoardDescription } from '../../events/board-description.js';
import { BoardSize } from '../../events/board-size.js';
import { displayName, STANDARD_INPUT } from '../../events/files/read-text.js';
import { at, atAsync } from '../../events/input-error.js';
import { isObject, must } from '../../events/json.js';
import { checkLimit, LIMITS } from '../../events/limits.js';
import type { Driver } from '../../machines/driver/driver.js';
import { awaitedDevices } from '../../machines/driver-core/pending.js';
import type { LoadedBoard } from '../load-board.js';
import { YamlFile } from '../yaml-file.js';
import { driverName, loadDriver } from './driver-file.js';
import { linksOf } from './links.js';
import { fullName, isNode, Names } from './names.js';
import { arrivingCodes, bareNode, nodeOptions } from './node.js';
import { probesByItself, withProbing } from './probing.js';
import { BOARD_FILE_VERSION, boardFileShape, type BoardFile } from './shape.js';
import { padsOf, subdevOf, XILINX } from './subdev.js';
import { Where } from './where.js';

function parsed(yaml: YamlFile, top: Where): BoardFile {
  if (!isObject(yaml.value)) return top.fail('a board file has a list of "entities:" and a list of "links:"');
  const version = yaml.value['board-file'];
  if (typeof version === 'number' && version > BOARD_FILE_VERSION)
    top
      .in('board-file')
      .fail(
        `this board file has format ${version}, and this v4l2sim reads up to ${BOARD_FILE_VERSION}; upgrade v4l2sim`,
      );
  // The validator would note a fault for every item of a list, however long.
  for (const key of ['entities', 'links'] as const) {
    const items = yaml.value[key];
    if (Array.isArray(items)) checkLimit(key, items.length, LIMITS[key], top.in(key).place);
  }
  return yaml.check(boardFileShape, yaml.value);
}

function checkSize({ entities, links = [] }: BoardFile, top: Where): void {
  const size = new BoardSize();
  entities.forEach((entry, index) => {
    const { place } = top.in('entities', index);
    if (isNode(entry)) return size.addEntity(1, 0, place);
    size.addEntity(padsOf(entry).length, entry.routing?.routes.length ?? 0, place);
    if (probesByItself(entry)) size.addAsync(entry.needs?.length ?? 0, place);
  });
  links.forEach(({ length }, index) => size.addLinks(length, top.in('links', index).place));
}

function describe(file: BoardFile, name: string, top: Where): BoardDescription {
  checkSize(file, top);
  const names = new Names(file.entities, top.in('entities'));
  const bare = file.entities.map((entry, index) => {
    if (isNode(entry)) return bareNode(entry);
    const subdev = subdevOf(entry, fullName(entry), top.in('entities', index));
    return entry.driver && entry.driver !== XILINX ? { ...subdev, driver: driverName(entry.driver) } : subdev;
  });
  const links = linksOf(file, bare, names, top);
  const entities = file.entities.map((entry, index) => {
    const entity = must(bare[index], entry.name);
    if (!isNode(entry)) return entity;
    return {
      ...entity,
      options: nodeOptions(entry, arrivingCodes(entry.name, bare, links), top.in('entities', index)),
    };
  });
  const {
    driver = 'v4l2sim',
    model = name.slice(0, 31),
    serial,
    'bus-info': busInfo = `platform:${driver}`,
  } = file.media ?? {};
  const media = { driver, model, serial, busInfo };
  const board = { name, summary: file.summary ?? '', driver: 'described', media, entities, links };
  // As a log would give it back: without the fields that are undefined.
  return JSON.parse(JSON.stringify(withProbing(board, file, names, top))) as BoardDescription;
}

/** Loads each driver's file once, and lets every driver look at its entity while the line is still known. */
async function driversOf(
  file: BoardFile,
  board: BoardDescription,
  fileName: string,
  top: Where,
): Promise<Map<string, Driver>> {
  const loaded = new Map<string, Driver>();
  for (const [index, entry] of file.entities.entries()) {
    if (isNode(entry) || !entry.driver) continue;
    const where = top.in('entities', index, 'driver');
    let driver = xilinx.drivers[0];
    if (entry.driver !== XILINX) {
      // Any other text may be a stranger's paste, opened in the belief that it is a dump.
      if (!/\.(?:ya?ml|json)$/i.test(fileName))
        where.fail('only a file named *.yaml or *.json may run a driver; if you trust this one, save it so');
      const source = path.isAbsolute(entry.driver)
        ? entry.driver
        : path.join(path.dirname(fileName), entry.driver);
      if ([...loaded].some(([other, { name }]) => other !== source && name === driverName(source)))
        where.fail(
          `two different drivers are named ${driverName(source)}, and a log knows them only by name`,
        );
      if (!existsSync(source)) where.fail(`there is no driver ${source}; name a .ts or .js file, or xilinx`);
      driver = loaded.get(source) ?? (await atAsync(where.place, () => loadDriver(source)));
      loaded.set(source, driver);
    }
    at(where.place, () => driver?.subdev?.(must(board.entities[index], entry.name), board));
  }
  return loaded;
}

/** Only an order or a deferral in the file can keep a board from completing. */
function probingWarnings(board: BoardDescription, drivers: readonly Driver[], file: string): string[] {
  if (!board.async?.order && !board.entities.some((entity) => entity.async?.needs)) return [];
  const awaited = awaitedDevices(new RunningBoard(board, { drivers }).view);
  return awaited.map(({ reason }) => `${file}: the board does not complete by itself: ${reason}`);
}

export async function loadBoardFile(text: string, file: string): Promise<LoadedBoard> {
  const yaml = new YamlFile(text, displayName(file));
  const top = new Where(yaml);
  const content = parsed(yaml, top);
  const fromInput = file === STANDARD_INPUT;
  const description = describe(content, content.name ?? (fromInput ? 'board' : path.parse(file).name), top);
  const drivers = await driversOf(content, description, file, top);
  return {
    description,
    drivers: [...drivers.values()],
    warnings: probingWarnings(description, [...drivers.values()], yaml.file),
    files: [...(fromInput ? [] : [file]), ...drivers.keys()],
  };
}
