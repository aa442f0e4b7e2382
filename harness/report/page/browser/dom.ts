export function byId<Kind extends HTMLElement>(id: string): Kind {
  return document.getElementById(id) as Kind;
}

/** Strings become text nodes, so nothing that a compiler printed is ever parsed as HTML. */
export function make(tag: string, attributes: Record<string, string>, ...children: (Node | string)[]): HTMLElement {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}

/** The address holds the filters and the open cell, so any view can be shared. */
export function readAddress(): URLSearchParams {
  return new URLSearchParams(location.hash.slice(1));
}

export function addressOf(values: Record<string, string>): string {
  return `#${new URLSearchParams(Object.entries(values).filter(([, value]) => value !== '')).toString()}`;
}

export async function copyText(button: HTMLElement, text: string): Promise<void> {
  const label = (button.dataset.label ??= button.textContent ?? '');
  try {
    await navigator.clipboard.writeText(text);
    button.textContent = 'Copied';
    setTimeout(() => (button.textContent = label), 1500);
  } catch {
    // A page served over plain http has no clipboard.
    prompt('Copy this:', text);
  }
}
