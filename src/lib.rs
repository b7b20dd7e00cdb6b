#![allow(dead_code, unused_imports)]
mod algebra;
mod base;
mod cell; mod element; pub use element::Element;
