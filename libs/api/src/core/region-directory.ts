import { CodeIndex, type DatasetVersion, type RegionLabel } from '@trama/model';
import type { Region } from '@trama/plugin-sdk';

/** A region that remembers where it was listed, so that its parent and children come from the same place. */
export interface ListedRegion extends Region {
  directory?: RegionDirectory;
}

/** The regions of some datasets, once each. The newest dataset that has a code describes it; others fill gaps. */
export class RegionDirectory {
  readonly index: CodeIndex<ListedRegion>;
  private readonly byCode = new Map<string, ListedRegion>();
  private readonly byParent = new Map<string, ListedRegion[]>();

  constructor(datasets: readonly DatasetVersion[], labels: readonly RegionLabel[][]) {
    const newestFirst = datasets
      .map((dataset, at) => ({ dataset, regions: labels[at] }))
      .sort((a, b) => b.dataset.createdAt.getTime() - a.dataset.createdAt.getTime());
    for (const { dataset, regions } of newestFirst) for (const label of regions) this.add(label, dataset);

    for (const region of this.byCode.values()) {
      if (region.parentCode === undefined) continue;
      if (!this.byParent.has(region.parentCode)) this.byParent.set(region.parentCode, []);
      this.byParent.get(region.parentCode)?.push(region);
    }
    this.index = new CodeIndex([...this.byCode.values()], 'region');
  }

  parentOf({ parentCode }: Region): ListedRegion | undefined {
    return parentCode === undefined ? undefined : this.byCode.get(parentCode);
  }

  childrenOf({ code }: Region): ListedRegion[] {
    return this.byParent.get(code) ?? [];
  }

  private add({ code, name, parentCode, aliases = [] }: RegionLabel, dataset: DatasetVersion): void {
    const known = this.byCode.get(code);
    if (!known) {
      this.byCode.set(code, { code, name, parentCode, aliases, dataset, directory: this });
      return;
    }
    if (known.name === code) known.name = name;
    known.parentCode ??= parentCode;
    known.aliases = [...new Set([...known.aliases, ...aliases])];
  }
}
