//! U8: a tree that is stored as a list, in which each folder is followed by all that it contains.
//!
//! Nodes go by their numbers here. The root is 0 and is not in `nodes`, so `nodes[0]` is number 1.

use std::iter;

use kartspec_formats::u8_archive::{Archive, File, Folder, Node, NodeEntry, NodeKind};

use super::{Error, MAX_NAME_SIZE, Member, check_new_name, plain};

const ROOT: usize = 0;

/// Which folder each node is in.
struct Tree<'a> {
    nodes: &'a [Node],
    /// By number. Each is less than the node's own, whatever the file says, so going up always ends.
    parents: Vec<usize>,
}

impl<'a> Tree<'a> {
    /// Goes by the folders' ends. One that claims to end after its parent ends with it, since the game skips to there.
    fn of(archive: &'a Archive) -> Self {
        let mut parents = vec![ROOT];
        // The folders around a node, each with its end.
        let mut open: Vec<(usize, usize)> = Vec::new();
        for (number, node) in (1..).zip(&archive.nodes) {
            while open.pop_if(|(_, end)| *end <= number).is_some() {}
            let (parent, parents_end) = open.last().copied().unwrap_or((ROOT, usize::MAX));
            parents.push(parent);
            if let NodeEntry::Folder(folder) = &node.entry {
                open.push((number, parents_end.min(folder.end as usize)));
            }
        }
        Self {
            nodes: &archive.nodes,
            parents,
        }
    }

    fn numbers(&self) -> impl Iterator<Item = usize> + use<> {
        1..self.parents.len()
    }

    fn name(&self, number: usize) -> &'a str {
        self.nodes[number - 1].name.as_str()
    }

    /// Its bytes, if it is a file.
    fn data(&self, number: usize) -> Option<&'a [u8]> {
        match &self.nodes[number - 1].entry {
            NodeEntry::File(file) => Some(&file.data),
            _ => None,
        }
    }

    /// A node and the folders around it, from the inside out, without the root.
    fn lineage(&self, number: usize) -> impl Iterator<Item = usize> {
        iter::successors(Some(number), |&inner| Some(self.parents[inner]))
            .take_while(|&number| number != ROOT)
    }

    fn path(&self, number: usize) -> String {
        let mut names: Vec<&str> = self.lineage(number).map(|it| self.name(it)).collect();
        names.reverse();
        plain(&names.join("/"))
    }

    /// The game ignores letter case, so a name that differs only in that is the same, unless another matches exactly.
    fn find(&self, path: &str) -> Option<usize> {
        let alike = self.numbers();
        let alike = alike.filter(|&number| self.path(number).eq_ignore_ascii_case(path));
        alike.min_by_key(|&number| (self.path(number) != path, self.data(number).is_none()))
    }

    fn find_file(&self, path: &str) -> Result<(usize, &'a [u8]), Error> {
        let number = self
            .find(path)
            .ok_or_else(|| Error::NoMember(path.to_owned()))?;
        let data = self
            .data(number)
            .ok_or_else(|| Error::IsFolder(path.to_owned()))?;
        Ok((number, data))
    }

    /// The innermost folder of a path that exists, and the rest of the path.
    fn nearest_folder<'p>(&self, path: &'p str) -> Result<(usize, &'p str), Error> {
        for (slash, _) in path.rmatch_indices('/') {
            let folder = &path[..slash];
            match self.find(folder) {
                Some(number) if self.data(number).is_none() => {
                    return Ok((number, &path[slash + 1..]));
                }
                Some(_) => return Err(Error::IsFile(folder.to_owned())),
                None => {}
            }
        }
        let dot = self.find(".").filter(|&number| self.data(number).is_none());
        Ok((dot.unwrap_or(ROOT), path))
    }

    /// The number for a new node in a folder: after its files and before its folders, as the games' archives have them.
    fn free_place(&self, folder: usize) -> usize {
        let is_own_file =
            |number: usize| self.parents[number] == folder && self.data(number).is_some();
        let mut later = self.numbers().skip(folder);
        later
            .find(|&number| !is_own_file(number))
            .unwrap_or(self.parents.len())
    }
}

pub(super) fn check_name_sizes(archive: &Archive) -> Result<(), Error> {
    let tree = Tree::of(archive);
    let mut sizes = vec![0];
    for number in tree.numbers() {
        let size = sizes[tree.parents[number]] + tree.name(number).len() + 1;
        if size > MAX_NAME_SIZE {
            return Err(Error::NameTooLong);
        }
        sizes.push(size);
    }
    Ok(())
}

pub(super) fn members(archive: &Archive) -> Vec<Member<'_>> {
    let tree = Tree::of(archive);
    let member = |number| {
        Some(Member {
            data: tree.data(number)?,
            name: tree.path(number),
        })
    };
    tree.numbers().filter_map(member).collect()
}

pub(super) fn get<'a>(archive: &'a Archive, path: &str) -> Result<&'a [u8], Error> {
    let (_, data) = Tree::of(archive).find_file(path)?;
    Ok(data)
}

pub(super) fn put(archive: &mut Archive, path: &str, data: Vec<u8>) -> Result<(), Error> {
    let Some(number) = Tree::of(archive).find(path) else {
        return add(archive, path, data);
    };
    match &mut archive.nodes[number - 1].entry {
        NodeEntry::File(file) => file.data = data,
        _ => return Err(Error::IsFolder(path.to_owned())),
    }
    Ok(())
}

fn add(archive: &mut Archive, path: &str, data: Vec<u8>) -> Result<(), Error> {
    check_new_name(path)?;
    let (mut parent, mut rest) = Tree::of(archive).nearest_folder(path)?;
    while let Some((name, inner)) = rest.split_once('/') {
        // `insert` moves the end of a folder past each node that it gets.
        let folder = Folder {
            parent: parent as u32,
            end: 0,
        };
        parent = insert(archive, parent, name, NodeEntry::Folder(folder));
        rest = inner;
    }
    let file = File {
        data,
        ..File::default()
    };
    insert(archive, parent, rest, NodeEntry::File(file));
    Ok(())
}

/// Puts a node into a folder, and gives its number.
fn insert(archive: &mut Archive, parent: usize, name: &str, entry: NodeEntry) -> usize {
    let tree = Tree::of(archive);
    let number = tree.free_place(parent);
    let around: Vec<usize> = tree.lineage(parent).collect();
    let place = number as u32;
    for (own_number, folder) in folders(archive) {
        if around.contains(&own_number) {
            folder.end = folder.end.max(place).saturating_add(1);
        } else if folder.end > place {
            folder.end = folder.end.saturating_add(1);
        }
        if folder.parent >= place {
            folder.parent = folder.parent.saturating_add(1);
        }
    }
    let kind = match entry {
        NodeEntry::File(_) => NodeKind::File,
        _ => NodeKind::Folder,
    };
    let node = Node {
        kind,
        entry,
        name: name.into(),
        ..Node::default()
    };
    archive.nodes.insert(number - 1, node);
    number
}

pub(super) fn remove(archive: &mut Archive, path: &str) -> Result<(), Error> {
    let (number, _) = Tree::of(archive).find_file(path)?;
    archive.nodes.remove(number - 1);
    for (_, folder) in folders(archive) {
        for later in [&mut folder.parent, &mut folder.end] {
            if *later as usize > number {
                *later -= 1;
            }
        }
    }
    Ok(())
}

/// Each with its number.
fn folders(archive: &mut Archive) -> impl Iterator<Item = (usize, &mut Folder)> {
    let nodes = (1..).zip(&mut archive.nodes);
    nodes.filter_map(|(number, node)| match &mut node.entry {
        NodeEntry::Folder(folder) => Some((number, folder)),
        _ => None,
    })
}
