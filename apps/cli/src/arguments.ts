import { text as readStream } from 'node:stream/consumers';
import { decodeText, fileAt } from '@trama/files';
import { isRecord, reportOf, TramaError } from '@trama/model';

/** An argument's own text, or that of the file `@PATH`, or of standard input for `-`. */
export async function textArgument(argument: string): Promise<string> {
  if (argument === '-') return readStream(process.stdin);
  return argument.startsWith('@') ? decodeText(fileAt(argument.slice(1))).text : argument;
}

export async function parsedArgument(subject: string, argument: string): Promise<unknown> {
  const text = await textArgument(argument);
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new TramaError('BAD_INPUT', `${subject} is not valid JSON: ${reportOf(error).message}`);
  }
}

export async function jsonArgument(flag: string, argument: string): Promise<Record<string, unknown>> {
  const value = await parsedArgument(flag, argument);
  if (isRecord(value)) return value;
  throw new TramaError('BAD_INPUT', `${flag} must be a JSON object, such as {"dataset": "sample"}.`);
}
