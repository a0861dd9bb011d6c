// The two LAPACK routines that Clp calls on the dense part of a basis. The static program links
// these in their place: LAPACK brings the Fortran runtime, which adds a tenth to the time to start,
// and its tuned versions round differently from one CPU to the next.
#pragma once

extern "C" {

/// `dgetrf` for a square matrix, stored by columns. Rows are counted from 1.
void oscsat_dense_factor(const int* rows, const int* columns, double* matrix, const int* stride,
                         int* pivots, int* singular_at);
/// `dgetrs`: solves with the factors, or with their transpose unless `transpose` is "N".
void oscsat_dense_solve(const char* transpose, const int* size, const int* sides,
                        const double* factors, const int* stride, const int* pivots, double* values,
                        const int* values_stride, int* error);
}
