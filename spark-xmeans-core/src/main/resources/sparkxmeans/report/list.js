// Searches and sorts each long list of clusters. A search also dims the other clusters in the plot.
for (const search of document.querySelectorAll("input[type=search]")) {
  const section = search.closest("section");
  const body = section.querySelector("tbody");
  const rows = [...body.rows];
  search.hidden = false;
  search.addEventListener("input", () => {
    const words = search.value.toLowerCase().split(/\s+/);
    rows.forEach((row, cluster) => {
      const text = (cluster + " " + row.lastElementChild.textContent).toLowerCase();
      row.hidden = !words.every((word) => text.includes(word));
    });
    for (const mark of section.querySelectorAll("[data-cluster]")) {
      mark.classList.toggle("dim", rows[mark.dataset.cluster].hidden);
    }
  });

  const order = new Intl.Collator("en", { numeric: true });
  const headings = [...section.querySelector("thead").rows[0].cells];
  headings.forEach((heading, column) => {
    const key = (row) => row.cells[column].textContent.replaceAll(",", "");
    const button = document.createElement("button");
    button.append(...heading.childNodes);
    heading.append(button);
    button.addEventListener("click", () => {
      const sign = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
      headings.forEach((other) => other.removeAttribute("aria-sort"));
      heading.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
      body.append(...[...rows].sort((one, other) => sign * order.compare(key(one), key(other))));
    });
  });
}
