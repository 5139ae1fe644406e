//! Every case under criterion. `cargo bench -- dense/mul` runs those whose names match.

#![allow(missing_docs, reason = "criterion's macros define public items")]

use std::time::Duration;

use criterion::{BenchmarkId, Criterion, SamplingMode, criterion_group, criterion_main};

fn all(criterion: &mut Criterion) {
    for table in giantnum_benches::tables() {
        let mut group = criterion.benchmark_group(table.name);
        group.sample_size(10).sampling_mode(SamplingMode::Flat);
        group.warm_up_time(Duration::from_millis(200)).measurement_time(Duration::from_secs(1));
        for mut case in table.cases {
            for contender in &mut case.contenders {
                let id = BenchmarkId::new(&case.name, contender.name);
                group.bench_function(id, |bencher| {
                    bencher.iter_custom(|rounds| contender.time(rounds))
                });
            }
        }
        group.finish();
    }
}

criterion_group!(benches, all);
criterion_main!(benches);
