#![allow(dead_code, unused_imports)]
mod algebra; mod base; mod cell; mod element; mod quadrature; mod mesh;
pub use element::Element;
