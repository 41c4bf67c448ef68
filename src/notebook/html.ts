export const escapeHtml = (text: string): string => text.replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`);

/** A label in plotly's markup. Italics, bold, subscripts, superscripts and breaks are kept, and the rest stays text. */
export function markupHtml(markup: string): string {
  const open: string[] = [];
  const html = markup.split(/(<\/?(?:i|b|sub|sup)>|<br>|&#?\w+;)/).map((part, index) => {
    if (index % 2 === 0) return escapeHtml(part);
    if (part.startsWith("</")) return open.pop() ?? "";
    if (part.startsWith("<") && part !== "<br>") open.push(part.replace("<", "</"));
    return part;
  });
  return [...html, ...open.reverse()].join("");
}
