//! Primitives that keep track of each element's own type.

use super::{chain, element, fixed_elements, for_all, for_arguments, spine, truthy_arrow};
use crate::calculus::{
    Arrow, Atoms, Constant, Constructor, Name, Object, Path, Selector, Type, TypeKind, TypeResult,
};
use crate::syntax::number::Number;

pub fn list(args: &[Type]) -> Option<Type> {
    Some(for_arguments(args, |items| {
        truthy_arrow(items, Type::list(items.iter().cloned()))
    }))
}

pub fn list_star(args: &[Type]) -> Option<Type> {
    let last = args.len().checked_sub(1)?;
    Some(for_arguments(args, |items| {
        Type::plain_arrow(items.to_vec(), chain(&items[..last], items[last].clone()))
    }))
}

pub fn values(args: &[Type]) -> Option<Type> {
    let several = |items: &[Type]| {
        Type::plain_arrow(
            items.to_vec(),
            Type::data(Constructor::Values, items.to_vec()),
        )
    };
    (args.len() != 1).then(|| for_arguments(args, several))
}

pub fn hash(args: &[Type]) -> Option<Type> {
    let of_entries = |entry: &[Type]| {
        let params: Vec<_> = entry.iter().cycle().take(args.len()).cloned().collect();
        truthy_arrow(
            &params,
            Type::data(Constructor::ImmutableHash, entry.to_vec()),
        )
    };
    args.len().is_multiple_of(2).then(|| for_all(2, of_entries))
}

/// `hash-set*`, or `hash-set*!` if `in_place`.
pub fn hash_set(args: &[Type], in_place: bool) -> Option<Type> {
    let count = args
        .len()
        .checked_sub(1)
        .filter(|count| count.is_multiple_of(2))?;
    Some(for_all(2, |entry| {
        let table = std::iter::once(Type::hash_table(entry, entry));
        let params = table.chain(entry.iter().cycle().take(count).cloned());
        let result = match in_place {
            true => Type::base(Atoms::VOID),
            false => Type::data(Constructor::ImmutableHash, entry.to_vec()),
        };
        Type::plain_arrow(params.collect(), result)
    }))
}

pub fn cartesian_product(args: &[Type]) -> Option<Type> {
    Some(for_arguments(args, |items| {
        let lists: Vec<_> = items.iter().cloned().map(Type::listof).collect();
        truthy_arrow(&lists, Type::listof(Type::list(items.iter().cloned())))
    }))
}

/// An arrow whose result is the part of its first parameter at `selectors`.
fn selecting(params: Vec<Type>, selectors: &[Selector], part: Type) -> Type {
    let object = Object::Path(Path::from(Name::param(0)).then(selectors));
    Arrow::new(
        params,
        TypeResult {
            object,
            ..TypeResult::plain(part)
        },
    )
    .into()
}

pub fn rest(args: &[Type]) -> Option<Type> {
    let [list] = args else { return None };
    element(list)?;
    let cdr = list.args_of(&Constructor::Pair)?.get(1)?;
    Some(selecting(args.to_vec(), &[Selector::Cdr], cdr.clone()))
}

pub fn list_ref(args: &[Type]) -> Option<Type> {
    let [list, index] = args else { return None };
    let index = match index.kind() {
        TypeKind::Base(Atoms::ZERO) => 0,
        TypeKind::Base(Atoms::ONE) => 1,
        TypeKind::Literal(Constant::Number(Number::Small(index))) => {
            usize::try_from(*index).ok()?
        }
        _ => return None,
    };
    let part = spine(list).0.get(index)?.clone();
    let selectors: Vec<_> = std::iter::repeat_n(Selector::Cdr, index)
        .chain([Selector::Car])
        .collect();
    Some(selecting(args.to_vec(), &selectors, part))
}

pub fn reverse(args: &[Type]) -> Option<Type> {
    let [list] = args else { return None };
    let reversed = match fixed_elements(list) {
        Some(items) => Type::list(items.into_iter().rev()),
        None => {
            let item = element(list).filter(|_| list.tags() == Atoms::PAIR)?;
            Type::pair(item.clone(), Type::listof(item))
        }
    };
    Some(truthy_arrow(args, reversed))
}

pub fn append(args: &[Type]) -> Option<Type> {
    let (last, others) = args.split_last()?;
    element(last)?;
    let cars = others
        .iter()
        .map(fixed_elements)
        .collect::<Option<Vec<_>>>()?
        .concat();
    Some(truthy_arrow(args, chain(&cars, last.clone())))
}
