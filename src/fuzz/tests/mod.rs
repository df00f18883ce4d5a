mod folders;
mod front_ends;
mod generators;
mod monitor;
mod narrowing;
mod searches;
mod seeded;

use super::dice::Dice;

fn seeds(count: u64) -> impl Iterator<Item = Dice> {
    (0..count).map(|case| Dice::new(1, case))
}
