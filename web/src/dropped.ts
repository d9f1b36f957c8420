// The files of a drop, with all that lie below its folders.

export type Given = [path: string, file: File];

/** Only Chromium has handles, and on a page from the disk it cannot list a folder in any other way. */
interface Item extends DataTransferItem {
  getAsFileSystemHandle?(): Promise<Handle>;
}
type Handle = FileSystemFileHandle | FileSystemDirectoryHandle;

const isVisible = ({ name }: { name: string }) => !name.startsWith(".");

/** A transfer is emptied once its event is over, so everything is taken from it before the first wait. */
export async function dropped(transfer: DataTransfer): Promise<Given[]> {
  const found = Array.from(transfer.items, (item: Item) => {
    const entry = item.webkitGetAsEntry();
    if (entry?.isDirectory) return item.getAsFileSystemHandle?.().then(belowHandle) ?? belowEntry(entry);
    const file = item.getAsFile();
    return file ? [[file.name, file] satisfies Given] : [];
  });
  return (await Promise.all(found)).flat();
}

async function belowHandle(handle: Handle, path = handle.name): Promise<Given[]> {
  if (handle.kind === "file") return [[path, await handle.getFile()]];
  const found: Given[] = [];
  for await (const inner of handle.values()) {
    if (isVisible(inner)) found.push(...(await belowHandle(inner, `${path}/${inner.name}`)));
  }
  return found;
}

async function belowEntry(entry: FileSystemEntry): Promise<Given[]> {
  if (entry.isFile) {
    const file = await new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject));
    return [[entry.fullPath.slice(1), file]];
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const found: Given[] = [];
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
    if (!batch.length) return found;
    found.push(...(await Promise.all(batch.filter(isVisible).map(belowEntry))).flat());
  }
}
