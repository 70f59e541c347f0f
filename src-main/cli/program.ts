import { Command } from 'commander';
import { VERSION } from '../version';
import { defineExchangeCommands } from './definitions/exchange';
import { definePackageCommands } from './definitions/package';
import { definePackCommands } from './definitions/packs';
import { defineReviewCommands } from './definitions/review';
import { printable } from './terminal';

export function createProgram(): Command {
  const program = new Command('exhibit')
    .description('Collect, review and verify software-test evidence.')
    .version(VERSION)
    .exitOverride()
    .configureOutput({
      outputError: (text, write) => write(`exhibit: ${printable(text.trim().replace(/^error: /, ''))}\n`),
    });
  definePackageCommands(program);
  defineReviewCommands(program);
  defineExchangeCommands(program);
  definePackCommands(program);
  return program;
}
