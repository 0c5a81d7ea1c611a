#pragma once

#include <volk/volk_alloc.hh>

#include <complex>
#include <memory>

struct fftwf_plan_s;

namespace gr::coop {

/*!
 * An unscaled FFT of real or complex samples, and its inverse, between aligned buffers.
 * FFTW's plans are estimated, not timed, so that rounding is the same in every run.
 */
class fft_pair
{
public:
    using samples = volk::vector<float>;
    using spectrum = volk::vector<std::complex<float>>;

    fft_pair(int size, bool complex);

    int size() const { return d_size; }
    int bins() const { return d_complex ? d_size : d_size / 2 + 1; }

    void forward(samples& from, spectrum& to) const;
    //! May overwrite `from`.
    void inverse(spectrum& from, samples& to) const;

private:
    struct plan_deleter {
        void operator()(fftwf_plan_s* plan) const;
    };

    int d_size;
    bool d_complex;
    std::unique_ptr<fftwf_plan_s, plan_deleter> d_forward;
    std::unique_ptr<fftwf_plan_s, plan_deleter> d_inverse;
};

} // namespace gr::coop
