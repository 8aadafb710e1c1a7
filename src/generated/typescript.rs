//! TypeScript declarations of everything that crosses between the core and JavaScript.

use std::any::TypeId;
use std::collections::{BTreeMap, BTreeSet};

use ts_rs::{Config, TS, TypeVisitor, format_docs};

use super::notation::{comment, readonly};
use super::{COMMAND, assert_current};
use crate::job::Backend;
use crate::protocol::reply::{Progress, Refusal, Spline};
use crate::protocol::{CallVisitor, visit_calls};
use crate::report::{Analysis, Arcs, Branches, Intersections, Place};
use crate::space::{Drawing, Singularities};

/// The package exports these and all that they name, so their names, fields and docs are promises.
fn published() -> Module {
    let mut module = Module::default();
    module.declare::<Backend>();
    module.declare::<Progress>();
    module.declare::<Place>();
    module.declare::<Analysis>();
    module.declare::<Intersections>();
    module.declare::<Arcs>();
    module.declare::<Branches>();
    module.declare::<Spline>();
    module.declare::<Drawing>();
    module.declare::<Singularities>();
    module
}

/// A TypeScript file in the making.
#[derive(Default)]
struct Module {
    config: Config,
    /// The Rust type behind each name, be it declared here or importable.
    known: BTreeMap<String, TypeId>,
    /// Those of the known names that are in use.
    mentioned: BTreeSet<String>,
    /// By name, since ts-rs visits in no fixed order.
    declarations: BTreeMap<String, String>,
    /// The fields of `Calls`, in the notation of ts-rs.
    calls: String,
}

impl Module {
    /// Declares a type unless it is built in or known, and then all that it names.
    fn declare<T: TS + ?Sized + 'static>(&mut self) {
        let is_derived = T::output_path().is_some();
        if is_derived {
            let name = T::ident(&self.config);
            self.mentioned.insert(name.clone());
            if let Some(earlier) = self.known.insert(name.clone(), TypeId::of::<T>()) {
                assert!(earlier == TypeId::of::<T>(), "Two types would be called {name}. Use ts(rename).");
                return;
            }
            self.define(name, &T::docs().unwrap_or_default(), &T::inline(&self.config));
            T::visit_dependencies(self);
        }
        T::visit_generics(self);
    }

    fn define(&mut self, name: String, docs: &str, inline: &str) {
        let (docs, body) = (comment(docs, ""), readonly(inline));
        let declaration = if body.starts_with('{') {
            format!("\n{docs}export interface {name} {body}\n")
        } else {
            format!("\n{docs}export type {name} = {body};\n")
        };
        self.declarations.insert(name, declaration);
    }

    fn text(&self) -> String {
        let mut text = format!("// Generated from the Rust types of the core. To rewrite it, run: {COMMAND}\n");
        let imports =
            Vec::from_iter(self.mentioned.iter().filter(|&name| !self.declarations.contains_key(name)).cloned());
        if !imports.is_empty() {
            text += &format!("import type {{\n  {},\n}} from \"../results.generated.js\";\n", imports.join(",\n  "));
        }
        text.extend(self.declarations.values().map(String::as_str));
        text
    }
}

impl TypeVisitor for Module {
    fn visit<T: TS + ?Sized + 'static>(&mut self) {
        self.declare::<T>();
    }
}

impl CallVisitor for Module {
    fn visit<Request: TS + 'static, Reply: TS + 'static>(&mut self, tag: &str, docs: &[&str]) {
        self.declare::<Request>();
        self.declare::<Reply>();
        let camel_case = tag[..1].to_lowercase() + &tag[1..];
        let (request, reply) = (Request::name(&self.config), Reply::name(&self.config));
        self.calls += &format!("{}{camel_case}: {{ request: {request}, reply: {reply}, }},", format_docs(docs));
    }
}

#[test]
fn the_published_types_are_current() {
    assert_current("results.generated.ts", &published().text());
}

#[test]
fn the_protocol_is_current() {
    let mut module = Module { known: published().known, ..Module::default() };
    module.declare::<Refusal>();
    visit_calls(&mut module);
    let calls = format!("{{ {} }}", module.calls);
    module.define("Calls".into(), &format_docs(&[" Each call's request and reply, by its tag."]), &calls);
    assert_current("library/protocol.generated.ts", &module.text());
}
