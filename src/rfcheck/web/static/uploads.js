// What is dropped or chosen, as uploads: a file on its own, or a folder with all that it holds.
import { Refusal, send } from "./connection.js";

const isHidden = (path) => path.split("/").some((part) => /^(\.|~\$|__MACOSX$|thumbs\.db$|desktop\.ini$)/i.test(part));

export function chosen(files) {
  const uploads = new Map();
  for (const file of files) {
    const path = file.webkitRelativePath || file.name;
    const name = path.split("/")[0];
    const key = file.webkitRelativePath ? name : file;
    if (!uploads.has(key)) uploads.set(key, { name, parts: [] });
    if (!file.webkitRelativePath || !isHidden(path.slice(name.length + 1))) uploads.get(key).parts.push({ path, file });
  }
  return [...uploads.values()];
}

// The items can be read only while the drop event lasts, so they are all taken before the first wait.
export function dropped(transfer) {
  const items = [...transfer.items].filter((item) => item.kind === "file");
  const taken = items.map((item) => ({ entry: item.webkitGetAsEntry(), file: item.getAsFile() }));
  return Promise.all(taken.map(async ({ entry, file }) => (
    entry?.isDirectory ? { name: entry.name, parts: await partsOf(entry, entry.name) } : chosen([file])[0]
  )));
}

async function partsOf(folder, path) {
  const reader = folder.createReader();
  const parts = [];
  const next = () => new Promise((resolve, reject) => reader.readEntries(resolve, reject));
  for (let entries = await next(); entries.length; entries = await next()) {
    for (const entry of entries.filter((each) => !isHidden(each.name))) {
      const inner = `${path}/${entry.name}`;
      if (entry.isDirectory) parts.push(...(await partsOf(entry, inner)));
      else parts.push({ path: inner, file: await new Promise((resolve, reject) => entry.file(resolve, reject)) });
    }
  }
  return parts;
}

export function upload(address, { parts }) {
  const { uploadBytes, megabytes } = document.body.dataset;
  const body = new FormData();
  if (!parts.length) throw new Refusal("The folder is empty.");
  for (const { path, file } of parts) {
    if (file.size > Number(uploadBytes) && !path.toLowerCase().endsWith(".rfreview")) {
      throw new Refusal(`${parts.length > 1 ? `${path} is over` : "Over"} the limit of ${megabytes} MB for a file.`);
    }
    body.append("files", file, path);
  }
  return send(address, { method: "POST", body });
}
