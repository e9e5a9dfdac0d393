//! All formats together, through the facade.

mod conversions;
mod corpus;
mod damage;
mod detection;
mod findings;
mod fixing;
mod in_place;
mod pictures;
mod released;
mod saved_forms;
mod saving;
mod schemas;
mod support;
mod walking;
