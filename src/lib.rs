#![allow(dead_code, unused_imports)]
mod algebra; mod base; mod cell; mod element; mod quadrature; mod mesh; mod fem; mod analysis;
pub use element::Element;
