// The style sheet and the script of the HTML page. No text of the user's goes into either.
#pragma once

#include <augur/support/build_tag.hpp>
#include <string_view>

namespace augur::detail::inline AUGUR_DETAIL_BUILD {

inline constexpr std::string_view page_style = R"(
:root { color-scheme: light dark; --ink: #1c2330; --paper: #fff; --line: #c9d0da; --tint: #f1f4f8; --rule: #dfeaff;
        --terminal: #e3f5e1; --bad: #ffdcd6; --now: #fff1b8; --link: #1750b5; }
@media (prefers-color-scheme: dark) {
  :root { --ink: #e4e8ef; --paper: #161a21; --line: #3d4553; --tint: #212733; --rule: #243a61; --terminal: #24452a;
          --bad: #6b2a22; --now: #5a4b12; --link: #8fb7ff; }
}
html { scroll-padding-top: 4rem; }
body { margin: 0; font: 15px/1.5 system-ui, sans-serif; color: var(--ink); background: var(--paper); }
nav { position: sticky; top: 0; z-index: 2; display: flex; flex-wrap: wrap; gap: .3rem 1.2rem; align-items: center;
      padding: .6rem 1.5rem; background: var(--tint); border-bottom: 1px solid var(--line); }
main { max-width: 75rem; padding: 0 1.5rem 4rem; }
a { color: var(--link); }
h3 { margin: 1rem 0 .2rem; font: 600 15px ui-monospace, monospace; }
:focus-visible { outline: 2px solid var(--link); outline-offset: 2px; }
:target > h3 { background: var(--now); }
[hidden] { display: none !important; }
.scroll { overflow: auto; max-width: 100%; }
.tall { max-height: 75vh; }
table { border-collapse: collapse; font: 13px/1.5 ui-monospace, monospace; }
th, td { padding: .15rem .6rem; border: 1px solid var(--line); text-align: left; vertical-align: top; }
th { background: var(--tint); }
thead th { position: sticky; top: 0; }
td.conflict { background: var(--bad); font-weight: 700; }
article { margin: 1rem 0; padding: .1rem 1rem; border-left: 4px solid #d4482f; background: var(--tint); }
code, dd, #tree { font: 13px/1.6 ui-monospace, monospace; overflow-wrap: anywhere; white-space: pre-wrap; }
dt { font-weight: 600; }
svg path { fill: none; stroke: var(--ink); stroke-width: 1.3; }
svg rect { stroke: var(--ink); fill: var(--terminal); }
svg rect.rule { fill: var(--rule); }
svg text { fill: var(--ink); font: 13px ui-monospace, monospace; text-anchor: middle; white-space: pre; }
svg a:hover rect, svg a:focus rect { fill: var(--now); }
#stepper { display: grid; grid-template-columns: minmax(0, 1fr) minmax(0, 1fr); gap: 1.5rem; margin-bottom: 1rem; }
#tree ul { margin: 0; padding-left: 1rem; list-style: none; border-left: 1px solid var(--line); }
#tree { white-space: pre; }
#steps { width: 100%; table-layout: fixed; overflow-wrap: anywhere; }
.now, .now > td { background: var(--now); }
)";

inline constexpr std::string_view page_script = R"(
const all = selector => Array.from(document.querySelectorAll(selector));
const one = id => document.getElementById(id);
one('filter').addEventListener('input', event => {
  const wanted = event.target.value.toLowerCase();
  for (const item of all('[data-rule]')) item.hidden = !item.dataset.rule.toLowerCase().includes(wanted);
});
const rows = all('#steps tbody tr');
const slider = one('step');
function show(step) {
  step = Math.max(0, Math.min(rows.length - 1, step));
  slider.value = step;
  one('count').textContent = `Step ${step + 1} of ${rows.length}`;
  rows.forEach((row, index) => row.classList.toggle('now', index === step));
  all('#state dd').forEach((cell, column) => { cell.textContent = rows[step].cells[column].textContent; });
  for (const node of all('#tree li')) {
    node.hidden = Number(node.dataset.born) > step;
    node.firstChild.classList.toggle('now', Number(node.dataset.born) === step);
  }
}
slider.max = rows.length - 1;
slider.addEventListener('input', () => show(Number(slider.value)));
one('back').addEventListener('click', () => show(Number(slider.value) - 1));
one('forward').addEventListener('click', () => show(Number(slider.value) + 1));
one('trace').addEventListener('keydown', event => {
  const change = {ArrowLeft: -1, ArrowRight: 1}[event.key];
  if (change && event.target.tagName === 'BUTTON') show(Number(slider.value) + change);
});
show(0);
)";

} // namespace augur::detail::inline AUGUR_DETAIL_BUILD
