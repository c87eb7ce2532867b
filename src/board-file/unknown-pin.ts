import { bitsOf, pinOf, PORTS } from '../chip/pins';
import { advise, closest, unknownName, type UnknownName } from '../documents/unknown-name';

/** `unknownName` for a document in which some names are those of pins. */
export function unknownPinOrName(noun: string, name: string, known: readonly string[]): UnknownName {
  return known.includes('PA0') ? unknownPin(name, known) : unknownName(noun, name, known);
}

export function unknownPin(name: string, known: readonly string[]): UnknownName {
  const upperCase = name.toUpperCase();
  const carrier = known.includes(upperCase) ? undefined : pinOf(upperCase);
  if (carrier) return advise(`${name} is a function of a pin; name the pin.`, carrier, '');
  const port = /^P\w\d$/.test(name) ? PORTS.find((each) => name.startsWith(each.name)) : undefined;
  const pins =
    port &&
    `: port ${port.name[1]} has only ${bitsOf(port)
      .map((bit) => port.name + bit)
      .join(', ')}`;
  const examples = 'Pins have names such as "PA0", "AN0", "NMI" and "RESET".';
  return advise(`unknown pin ${JSON.stringify(name)}${pins ?? ''}.`, closest(name, known), examples);
}
