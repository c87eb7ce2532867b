import { spellOut } from '../../common/wording';
import type { TestResult } from '../result';
import { explain } from './explanation';

/** What XML 1.0 cannot hold even as a reference, and the other control characters, which a log viewer might obey. */
// eslint-disable-next-line no-control-regex
const FORBIDDEN = /[\0-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]/gu;
const ENTITIES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

type Attributes = Readonly<Record<string, string | number | undefined>>;

/** A JUnit report with a suite for each scenario file. Its times are the host's. */
export function formatJunit(results: readonly TestResult[], pathOf: (file: string) => string): string {
  const byFile = new Map<string, TestResult[]>();
  for (const result of results) {
    const own = byFile.get(result.place.file) ?? [];
    own.push(result);
    byFile.set(result.place.file, own);
  }
  const suites = [...byFile].flatMap(([file, own]) => {
    const cases = own.flatMap((result) => testCase(result, pathOf));
    return element('testsuite', { name: pathOf(file), ...totalsOf(own), skipped: 0 }, cases);
  });
  const root = element('testsuites', { name: 'tlcs900', ...totalsOf(results) }, suites);
  return ['<?xml version="1.0" encoding="UTF-8"?>', ...root, ''].join('\n');
}

function totalsOf(results: readonly TestResult[]): Attributes {
  const count = (outcome: string): number => results.filter((result) => result.outcome === outcome).length;
  const time = secondsOf(results.reduce((sum, result) => sum + result.hostMilliseconds, 0));
  return { tests: results.length, failures: count('failed'), errors: count('error'), time };
}

function testCase(result: TestResult, pathOf: (file: string) => string): string[] {
  const { name, place, hostMilliseconds, serial } = result;
  const children: string[] = [];
  const details = explain(result, pathOf).join('\n');
  if (result.outcome === 'failed') {
    children.push(leaf('failure', { message: result.failure.message, type: 'expectation' }, details));
  } else if (result.outcome === 'error') {
    const first = result.diagnostics.find(({ severity }) => severity === 'error');
    children.push(leaf('error', { message: first?.message, type: result.cause }, details));
  }
  const output = [serial.sio0, serial.sio1].map((text, channel) => (text ? `SIO${channel}:\n${text}\n` : '')).join('');
  if (output) children.push(leaf('system-out', {}, output.replaceAll('\r\n', '\n')));
  const file = pathOf(place.file);
  const attributes = { name, classname: file, file, line: place.line, time: secondsOf(hostMilliseconds) };
  return element('testcase', attributes, children);
}

function secondsOf(milliseconds: number): string {
  return (milliseconds / 1000).toFixed(3);
}

function element(name: string, attributes: Attributes, children: readonly string[]): string[] {
  if (children.length === 0) return [`<${startOf(name, attributes)}/>`];
  return [`<${startOf(name, attributes)}>`, ...children.map((child) => `  ${child}`), `</${name}>`];
}

function leaf(name: string, attributes: Attributes, text: string): string {
  return `<${startOf(name, attributes)}>${escape(text)}</${name}>`;
}

function startOf(name: string, attributes: Attributes): string {
  const given = Object.entries(attributes).filter(([, value]) => value !== undefined);
  return [name, ...given.map(([key, value]) => `${key}="${escape(String(value))}"`)].join(' ');
}

function escape(text: string): string {
  return text.replace(FORBIDDEN, spellOut).replace(/[&<>"]/g, (character) => ENTITIES[character]);
}
