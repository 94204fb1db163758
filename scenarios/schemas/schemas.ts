/** JSON Schemas for editors, made from the validators that read the files. */
import * as z from 'zod';
import { boardFileShape } from '../board-file/shape.js';
import { expectations } from '../expectations.js';
import { repeatShape, scenarioShape } from '../scenario.js';
import { STEP_KINDS } from '../steps/index.js';

function jsonSchema(shape: z.ZodType, title: string): object {
  return { title, ...z.toJSONSchema(shape, { io: 'input', target: 'draft-7' }) };
}

function scenario(): z.ZodType {
  const kinds = Object.entries(STEP_KINDS).map(([key, { schema }]) => [key, schema.optional()] as const);
  const action = z
    .strictObject({ ...Object.fromEntries(kinds), ...expectations.shape })
    .meta({ oneOf: kinds.map(([key]) => ({ required: [key] })) });
  const steps: z.ZodType = z.array(z.union([action, z.lazy(() => repeatShape.extend({ steps }))]));
  return scenarioShape.extend({ steps });
}

/** By the name of each one's file in this folder. */
export function jsonSchemas(): Record<string, object> {
  return {
    'board.schema.json': jsonSchema(boardFileShape, 'v4l2sim board file'),
    'scenario.schema.json': jsonSchema(scenario(), 'v4l2sim scenario'),
  };
}
