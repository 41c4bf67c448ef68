/** The bar across the top: presets, pinning, downloads and the theme. */
import { PRESETS, type Preset } from "../presets.js";
import { html } from "./dom.js";
import type { FORMATS } from "./save.js";

export interface ToolbarActions {
  open(preset: Preset): void;
  pin(): void;
  download(format: keyof typeof FORMATS): void;
  copyCode(): void;
  copyLink(): void;
  switchTheme(): void;
}

const TOAST_MS = 3500;

export function makeToolbar(actions: ToolbarActions) {
  const sources = [...new Set(PRESETS.map(({ source }) => source))];
  const presets: HTMLSelectElement = html("select",
    { id: "preset", "aria-label": "Preset", onchange: () => actions.open(PRESETS[Number(presets.value)]) },
    html("option", { value: "", disabled: true }, "Presets…"),
    sources.map((source) => html("optgroup", { label: source }, PRESETS.map((preset, index) => (
      preset.source === source && html("option", { value: index }, preset.name)
    )))));
  const button = (text: string, label: string, onclick: () => void) => (
    html("button", { type: "button", title: label, "aria-label": label, onclick }, text)
  );
  const group = (name: string, buttons: Node[]) => (
    html("div", { class: "group" }, html("span", { "aria-hidden": "true" }, name), buttons)
  );
  const pin = button("Pin curve", "Pin curve", actions.pin);
  pin.className = "primary";
  const toast = html("p", { class: "toast", role: "status" });
  let timer: ReturnType<typeof setTimeout> | undefined;

  return {
    element: html("header", {},
      html("h1", {}, "Stopline"), presets, pin,
      html("div", { class: "exports" },
        group("Download", (["csv", "svg", "png"] as const).map((format) => (
          button(format.toUpperCase(), `Download ${format.toUpperCase()}`, () => actions.download(format))
        ))),
        group("Copy", [button("TypeScript", "Copy TypeScript", actions.copyCode), button("Link", "Copy link", actions.copyLink)]),
        button("◐", "Switch between light and dark", actions.switchTheme)),
      toast),
    /** Shows a short message, which stays if more is to come. */
    say(text: string, stay = false): void {
      toast.textContent = text;
      clearTimeout(timer);
      if (!stay) timer = setTimeout(() => (toast.textContent = ""), Math.max(TOAST_MS, 60 * text.length));
    },
    update(preset: Preset | undefined): void {
      const value = preset ? String(PRESETS.indexOf(preset)) : "";
      if (presets.value !== value) presets.value = value;
    },
  };
}
