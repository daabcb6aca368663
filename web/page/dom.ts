// Finding and making elements. Text goes in as text nodes, so it can never become markup.

type Tags = HTMLElementTagNameMap;

/** The element of `index.html` with this id. */
export function byId<Tag extends keyof Tags = "div">(id: string, _tag?: Tag): Tags[Tag] {
  const found = document.getElementById(id);
  if (!found) throw new Error(`the page has no #${id}`);
  return found as Tags[Tag];
}

export function element<Tag extends keyof Tags>(
  tag: Tag,
  properties: Partial<Omit<Tags[Tag], "innerHTML" | "outerHTML">>,
  ...children: (Node | string)[]
): Tags[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

export function button(label: string, onclick: () => void): HTMLButtonElement {
  return element("button", { type: "button", onclick }, label);
}

/** A row of a list: a name, with a line that explains it. */
export function choice(name: string, detail: string, onclick: () => void): HTMLButtonElement {
  const parts = [element("span", {}, name), element("span", { className: "quiet" }, detail)];
  return element("button", { type: "button", className: "choice", onclick }, ...parts);
}
