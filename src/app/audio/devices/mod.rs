//! Real devices, through cpal. Their callbacks neither block nor allocate.

mod status;

use std::array::from_fn;
use std::time::Instant;

use cpal::traits::{DeviceTrait, HostTrait, StreamTrait};
use cpal::{BufferSize, Data, Device, FromSample, SampleFormat, SizedSample, Stream};
use cpal::{StreamConfig, SupportedStreamConfig};
use crossbeam_channel::{Receiver, Sender, bounded};

use self::status::StreamStatus;
use super::Port;
use crate::source::sound::{Rate, Sample, sample_of};
use crate::support::diagnostic::{Diagnostic, Result, printable};
use crate::support::names::advice;

/// Callbacks in a second that a device is asked for. Some would otherwise take seconds at a time.
const CALLBACKS: u32 = 50;
/// What is left of a step after one more frame. Spread like this, the step does not click.
const FADE: f32 = 0.995;

/// Calls `$function`, with the type that `$data` holds as its samples.
macro_rules! with_sample_type {
    ($data:ident, $function:ident($($argument:expr),*)) => {
        match $data.sample_format() {
            SampleFormat::I8 => $function::<i8>($($argument),*),
            SampleFormat::I16 => $function::<i16>($($argument),*),
            SampleFormat::I24 => $function::<cpal::I24>($($argument),*),
            SampleFormat::I32 => $function::<i32>($($argument),*),
            SampleFormat::I64 => $function::<i64>($($argument),*),
            SampleFormat::U8 => $function::<u8>($($argument),*),
            SampleFormat::U16 => $function::<u16>($($argument),*),
            SampleFormat::U24 => $function::<cpal::U24>($($argument),*),
            SampleFormat::U32 => $function::<u32>($($argument),*),
            SampleFormat::U64 => $function::<u64>($($argument),*),
            SampleFormat::F32 => $function::<f32>($($argument),*),
            SampleFormat::F64 => $function::<f64>($($argument),*),
            _ => {}
        }
    };
}

/// A row for each device: its name, its directions and its description.
pub fn list() -> Result<Vec<Vec<String>>> {
    let row = |device: &Device| {
        let ways = [(device.supports_input(), "in"), (device.supports_output(), "out")];
        let ways: Vec<_> = ways.into_iter().filter_map(|(has, way)| has.then_some(way)).collect();
        vec![name_of(device), ways.join("/"), description_of(device)]
    };
    Ok(all_devices()?.iter().map(row).collect())
}

pub(super) fn output(name: Option<&String>) -> Result<Port<Sender<Sample>>> {
    let device = find(name, Device::supports_output, host().default_output_device())?;
    open(&device, device.default_output_config(), |config, format, status| {
        let report = reporter(status.clone());
        let (queue, frames) = bounded(config.sample_rate as usize);
        let mut buffer = OutputBuffer { frames, last: [0.0; 3], step: [0.0; 3], is_dry: true };
        let channels = config.channels.into();
        let callback = move |data: &mut Data, _: &_| {
            status.note_samples();
            with_sample_type!(data, write(data, channels, &mut buffer));
        };
        Ok((queue, device.build_output_stream_raw(config, format, callback, report, None)?))
    })
}

pub(super) fn input(name: Option<&String>) -> Result<Port<Receiver<Sample>>> {
    let device = find(name, Device::supports_input, host().default_input_device())?;
    open(&device, device.default_input_config(), |config, format, status| {
        let report = reporter(status.clone());
        let (heard, queue) = bounded(config.sample_rate as usize);
        let channels = config.channels.into();
        let callback = move |data: &Data, _: &_| {
            status.note_samples();
            with_sample_type!(data, read(data, channels, &heard));
        };
        Ok((queue, device.build_input_stream_raw(config, format, callback, report, None)?))
    })
}

/// A stream's error callback.
fn reporter(status: StreamStatus) -> impl FnMut(cpal::Error) {
    move |_| status.note_error()
}

type Attempt<T> = std::result::Result<T, cpal::Error>;

/// Starts the stream that `build` makes, in the device's own format.
fn open<Queue>(
    device: &Device,
    usual: Attempt<SupportedStreamConfig>,
    build: impl Fn(StreamConfig, SampleFormat, StreamStatus) -> Attempt<(Queue, Stream)>,
) -> Result<Port<Queue>> {
    let name = name_of(device);
    let start = |usual: &SupportedStreamConfig, buffer_size| -> Attempt<_> {
        let status = StreamStatus::default();
        let mut has_stopped = status.clone().watch();
        let warning = Diagnostic::warning(format!("the sound device `{name}` has stopped"));
        let failure = Box::new(move || has_stopped(Instant::now()).then(|| warning.clone()));
        let config = StreamConfig { buffer_size, ..usual.config() };
        let (queue, stream) = build(config, usual.sample_format(), status)?;
        stream.play()?;
        let (rate, channels) = (Rate(usual.sample_rate()), usual.channels().into());
        Ok(Port { rate, channels, queue, failure, _stream: Box::new(stream) })
    };
    let port = usual.and_then(|usual| {
        let short = BufferSize::Fixed(usual.sample_rate() / CALLBACKS);
        start(&usual, short).or_else(|_| start(&usual, BufferSize::Default))
    });
    port.map_err(|cause| {
        Diagnostic::error(format!("cannot open the sound device `{name}`: {cause}"))
            .hint("`beamrace list devices` shows what there is, and --device chooses")
    })
}

/// The device with this name, or else the first that has it in its description.
fn find(
    name: Option<&String>,
    suits: fn(&Device) -> bool,
    default: Option<Device>,
) -> Result<Device> {
    let Some(name) = name.filter(|name| *name != "default") else {
        return default.ok_or_else(|| Diagnostic::error("there is no sound device"));
    };
    let devices: Vec<Device> = all_devices()?.into_iter().filter(suits).collect();
    let names: Vec<String> = devices.iter().map(name_of).collect();
    let describes = |device| description_of(device).to_lowercase().contains(&name.to_lowercase());
    let index = names.iter().position(|known| known == name);
    let index = index.or_else(|| devices.iter().position(describes)).ok_or_else(|| {
        let known = names.iter().map(String::as_str).filter(|&known| known != "default");
        Diagnostic::error(format!("there is no sound device `{name}`"))
            .hint(advice(name, known.chain(["default"])))
    })?;
    Ok(devices[index].clone())
}

fn host() -> cpal::Host {
    // ALSA would print several lines of its own about a missing card. This keeps them in a buffer.
    #[cfg(target_os = "linux")]
    let _ = alsa::Output::local_error_handler();
    cpal::default_host()
}

fn all_devices() -> Result<Vec<Device>> {
    let devices = host().devices();
    let failure = |cause| Diagnostic::error(format!("cannot list the sound devices: {cause}"));
    Ok(devices.map_err(failure)?.collect())
}

fn name_of(device: &Device) -> String {
    device.id().map_or_else(|_| description_of(device), |id| printable(id.id()))
}

fn description_of(device: &Device) -> String {
    device.description().map_or(String::new(), |description| printable(description.name()))
}

/// The frames for an output. Where they run dry or start again, the step fades away.
struct OutputBuffer {
    frames: Receiver<Sample>,
    last: Sample,
    step: Sample,
    is_dry: bool,
}

impl OutputBuffer {
    fn next(&mut self) -> Sample {
        let queued = self.frames.try_recv().ok();
        let frame = queued.unwrap_or_default();
        if std::mem::replace(&mut self.is_dry, queued.is_none()) != self.is_dry {
            self.step = from_fn(|channel| self.last[channel] - frame[channel]);
        }
        self.step = self.step.map(|step| if step.abs() < 1e-6 { 0.0 } else { step * FADE });
        self.last = from_fn(|channel| frame[channel] + self.step[channel]);
        self.last
    }
}

fn write<T: SizedSample + FromSample<f32>>(
    data: &mut Data,
    channels: usize,
    buffer: &mut OutputBuffer,
) {
    for slots in data.as_slice_mut::<T>().unwrap_or_default().chunks_mut(channels) {
        let mut frame = buffer.next();
        if channels == 1 {
            frame[0] = frame[0].midpoint(frame[1]);
        }
        for (slot, sample) in slots.iter_mut().zip(frame.into_iter().chain(std::iter::repeat(0.0)))
        {
            // In 24 bits, 1.0 itself would wrap round.
            *slot = T::from_sample(sample.clamp(-1.0, 0.999_999));
        }
    }
}

fn read<T: SizedSample>(data: &Data, channels: usize, heard: &Sender<Sample>)
where
    f32: FromSample<T>,
{
    for samples in data.as_slice::<T>().unwrap_or_default().chunks(channels) {
        let _ = heard.try_send(sample_of(samples.iter().map(|sample| sample.to_sample())));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_buffer_that_starts_and_runs_dry_fades_in_and_out() {
        let (queue, frames) = bounded(4000);
        (0..4000).for_each(|_| queue.send([1.0; 3]).unwrap());
        let mut buffer = OutputBuffer { frames, last: [0.0; 3], step: [0.0; 3], is_dry: true };
        let levels: Vec<f32> = (0..8000).map(|_| buffer.next()[0]).collect();
        assert!(levels.windows(2).all(|pair| (pair[1] - pair[0]).abs() < 0.01));
        assert!(levels[0] < 0.01 && levels[3999] == 1.0 && levels[7999] == 0.0);
    }
}
