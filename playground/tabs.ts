/** Makes tabs show their panels, by a click or the arrow keys. */
export function setUpTabs(tabs: readonly HTMLElement[]): void {
  const select = (chosen: HTMLElement): void => {
    for (const tab of tabs) {
      tab.setAttribute("aria-selected", `${tab === chosen}`);
      tab.tabIndex = tab === chosen ? 0 : -1;
      (document.getElementById(tab.getAttribute("aria-controls") as string) as HTMLElement).hidden = tab !== chosen;
    }
  };
  tabs.forEach((tab, i) => {
    tab.onclick = () => select(tab);
    tab.onkeydown = ({ key }) => {
      const step = Number(key === "ArrowRight") - Number(key === "ArrowLeft");
      const next = tabs[(i + step + tabs.length) % tabs.length];
      if (step === 0) return;
      select(next);
      next.focus();
    };
  });
  select(tabs[0]);
}
