import type { Command } from 'commander';

export function addExplore(_program: Command): void {}
