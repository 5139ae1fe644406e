//! The library as its users see it, checked against num-bigint, the paper and identities.

mod api;
mod bigint;
mod calculator;
mod drawing;
mod facade;
mod files;
mod floors;
mod giants;
mod interchange;
mod iterates;
mod limits;
mod long_residues;
mod paper;
mod power_sums;
mod questions;
mod reading_back;
mod released;
mod roots;
mod scaled_down;
mod signed;
mod step_model;
mod support;
mod text;
mod trees;
mod words;
