import path from 'node:path';
import { UnavailableError } from '../../support/errors.js';

// Windows says only that "the specified module could not be found", and not which module.

/** Offsets in a 64-bit PE file, from the start of the structure that each is named after. */
const DOS_HEADER = { peHeader: 0x3c };
const PE_HEADER = { machine: 4, sectionCount: 6, optionalHeaderBytes: 20, optionalHeader: 24, importTable: 144 };
const SECTION = { address: 12, fileOffset: 20, bytes: 40 };
const IMPORT = { name: 12, bytes: 20 };
const X64 = 0x8664;

const RUNTIME = /^(vcruntime|msvcp|concrt)\d+(_\w+)?\.dll$/i;
const DEBUG_RUNTIME = /^((vcruntime|msvcp|concrt)\d+(_\d)?d(_\w+)?|ucrtbased)\.dll$/i;

/** The DLLs that an x64 binary cannot load without. Throws on a file that is no PE file. */
export function importsOf(binary: Buffer): string[] {
  const header = binary.readUInt32LE(DOS_HEADER.peHeader);
  if (binary.readUInt16LE(header + PE_HEADER.machine) !== X64) return [];
  const firstSection = header + PE_HEADER.optionalHeader + binary.readUInt16LE(header + PE_HEADER.optionalHeaderBytes);
  const sections = Array.from({ length: binary.readUInt16LE(header + PE_HEADER.sectionCount) }, (_, index) => {
    const start = firstSection + index * SECTION.bytes;
    return {
      address: binary.readUInt32LE(start + SECTION.address),
      fileOffset: binary.readUInt32LE(start + SECTION.fileOffset),
    };
  });
  /** Where the address that is stored at `place` lies in the file. */
  const follow = (place: number): number | undefined => {
    const address = binary.readUInt32LE(place);
    const section = sections.findLast((candidate) => candidate.address <= address);
    return section && address - section.address + section.fileOffset;
  };
  const names: string[] = [];
  for (let entry = follow(header + PE_HEADER.importTable); entry !== undefined; entry += IMPORT.bytes) {
    const name = follow(entry + IMPORT.name);
    if (name === undefined) break;
    names.push(binary.toString('latin1', name, binary.indexOf(0, name)));
  }
  return names;
}

export function missingImportsError(library: string, missing: readonly string[]): UnavailableError {
  const needs = `${library} needs ${missing.join(', ')}, which Windows cannot find`;
  if (missing.some((name) => DEBUG_RUNTIME.test(name))) {
    return new UnavailableError(
      `${needs}: it is a Debug build, and the debug Visual C++ runtime is not installed.`,
      "Use a Release or RelWithDebInfo build, or install Visual Studio's C++ tools, which alone have that runtime.",
    );
  }
  if (missing.some((name) => RUNTIME.test(name))) {
    return new UnavailableError(
      `${needs}: the Visual C++ runtime is missing or too old.`,
      'Install the Microsoft Visual C++ Redistributable for x64: https://aka.ms/vs/17/release/vc_redist.x64.exe',
    );
  }
  return new UnavailableError(`${needs}.`, `Copy what is missing into ${path.dirname(library)}.`);
}
