//! What a run changes outside its values: its ports, its random numbers and its budget.

use super::heap::{Store, Writable};
use super::object::Kind;
use super::value::Port;
use super::{Fault, Limit, Limits, Value, meter};
use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;
use std::cell::{Cell, RefCell};
use std::rc::{Rc, Weak};

/// A primitive may visit this many values for the price of one step.
const WORK_PER_STEP: u64 = 8;

/// The ports that a parameter holds.
#[derive(Clone, Copy)]
pub enum Standard {
    Input,
    Output,
    Error,
}

pub struct World {
    pub(super) limits: Limits,
    steps: Cell<u64>,
    /// The thread's counts before the run.
    live_before: usize,
    work_before: u64,
    stdout: RefCell<String>,
    stderr: RefCell<String>,
    /// The cells of the parameters for the [`Standard`] ports.
    ports: [Rc<Store>; 3],
    unpredictable: Cell<bool>,
    generator: RefCell<Option<Box<ChaCha8Rng>>>,
    written: RefCell<Vec<Weak<dyn Writable>>>,
}

impl World {
    pub fn new(limits: Limits) -> Self {
        Self {
            limits,
            steps: Cell::new(0),
            live_before: meter::live_bytes(),
            work_before: meter::work_done(),
            stdout: RefCell::default(),
            stderr: RefCell::default(),
            ports: [
                Kind::InputPort.of(Vec::new()),
                Value::Port(Port::Stdout),
                Value::Port(Port::Stderr),
            ]
            .map(|port| Store::mutable(vec![port])),
            unpredictable: Cell::new(false),
            generator: RefCell::default(),
            written: RefCell::default(),
        }
    }

    pub fn steps(&self) -> u64 {
        self.steps.get()
    }

    pub(super) fn count_step(&self) {
        self.steps.set(self.steps.get() + 1);
    }

    /// The limit that the run would pass by holding `bytes` more.
    pub(super) fn passed_limit(&self, bytes: usize) -> Option<Limit> {
        let work = meter::work_done().wrapping_sub(self.work_before);
        let live = meter::live_bytes().saturating_sub(self.live_before);
        if self.steps.get() + work / WORK_PER_STEP > self.limits.fuel {
            Some(Limit::Fuel)
        } else {
            (live.saturating_add(bytes) > self.limits.memory).then_some(Limit::Memory)
        }
    }

    /// Fails unless there is room for `count` things of `size` bytes.
    pub fn reserve(&self, count: usize, size: usize) -> Result<(), Fault> {
        self.passed_limit(count.saturating_mul(size))
            .map_or(Ok(()), |limit| Err(Fault::Limit(limit)))
    }

    fn buffer(&self, port: Port) -> &RefCell<String> {
        match port {
            Port::Stdout => &self.stdout,
            Port::Stderr => &self.stderr,
        }
    }

    pub fn port_cell(&self, which: Standard) -> &Rc<Store> {
        &self.ports[which as usize]
    }

    pub fn current(&self, which: Standard) -> Value {
        self.port_cell(which).get(0).unwrap_or_default()
    }

    pub fn emit(&self, target: &Value, text: &str) -> Result<(), Fault> {
        let Value::Port(port) = target else {
            let written = target.object(Kind::OutputPort)?;
            let end = written.slots().len();
            written.put(end, text.into());
            return Ok(());
        };
        let mut buffer = self.buffer(*port).borrow_mut();
        if buffer.len() + text.len() > self.limits.output {
            return Err(Fault::Limit(Limit::Output));
        }
        buffer.push_str(text);
        Ok(())
    }

    /// The standard output after its first `skipped` bytes.
    pub(super) fn output_after(&self, skipped: usize) -> String {
        self.stdout
            .borrow()
            .get(skipped..)
            .unwrap_or_default()
            .to_owned()
    }

    pub fn take_output(&self, port: Port) -> String {
        self.buffer(port).take()
    }

    /// Notes that Racket may do something else here.
    pub fn mark_unpredictable(&self) {
        self.unpredictable.set(true);
    }

    pub fn mark_unpredictable_if(&self, may_differ: bool) {
        self.unpredictable
            .set(self.is_unpredictable() || may_differ);
    }

    pub fn is_unpredictable(&self) -> bool {
        self.unpredictable.get()
    }

    /// Draws from a generator with a fixed seed, which is not Racket's.
    pub fn random<T>(&self, draw: impl FnOnce(&mut ChaCha8Rng) -> T) -> T {
        self.mark_unpredictable();
        draw(
            self.generator
                .borrow_mut()
                .get_or_insert_with(|| Box::new(ChaCha8Rng::seed_from_u64(0))),
        )
    }

    pub fn write(&self, store: &Rc<Store>, index: usize, value: Value) {
        if store.put(index, value) {
            self.remember(store);
        }
    }

    /// Notes storage that may now lie on a cycle.
    pub(super) fn remember(&self, storage: &Rc<impl Writable + 'static>) {
        let mut written = self.written.borrow_mut();
        if written.len() == written.capacity() {
            written.retain(|storage| storage.strong_count() > 0);
            let alive = written.len();
            written.reserve(alive);
        }
        written.push(Rc::downgrade(storage) as Weak<_>);
    }

    /// Frees the run's cycles by emptying all that it wrote to.
    pub(super) fn release(&self) {
        for storage in self.written.take().iter().filter_map(Weak::upgrade) {
            storage.clear();
        }
    }
}
