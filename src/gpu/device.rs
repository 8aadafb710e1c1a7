//! Buffers, pipelines and dispatches on one WebGPU device.

use std::cell::RefCell;
use std::future::poll_fn;
use std::sync::{Arc, Mutex};
use std::task::{Poll, Waker};

use bytemuck::Pod;
use wgpu::{BufferUsages, ComputePipeline};

use crate::error::{Error, ErrorKind, Result};

const CACHED_PIPELINES: usize = 48;

/// An open device, with the shaders that it has compiled.
pub struct Gpu {
    device: wgpu::Device,
    queue: wgpu::Queue,
    /// Whether the adapter only emulates a GPU, and is slower than our own CPU code.
    pub(super) is_software: bool,
    /// Why the device can no longer be trusted.
    fault: Arc<Mutex<Option<String>>>,
    /// By source text. The most recently used comes last.
    pipelines: RefCell<Vec<(String, ComputePipeline)>>,
}

impl Drop for Gpu {
    fn drop(&mut self) {
        self.device.destroy();
    }
}

/// Frees its memory when dropped, which the browser would put off until a garbage collection.
pub struct Buffer(wgpu::Buffer);

impl Drop for Buffer {
    fn drop(&mut self) {
        self.0.destroy();
    }
}

/// What a callback leaves for the future that waits for it.
struct Mailbox<T> {
    value: Option<T>,
    waker: Waker,
}

/// A callback, and a future that is ready once it has been called.
fn signal<T: Send + 'static>() -> (impl FnOnce(T) + Send, impl Future<Output = T>) {
    let state = Arc::new(Mutex::new(Mailbox { value: None, waker: Waker::noop().clone() }));
    let shared = state.clone();
    let callback = move |value| {
        let mut state = shared.lock().expect("there is one thread");
        state.value = Some(value);
        state.waker.wake_by_ref();
    };
    let future = poll_fn(move |context| {
        let mut state = state.lock().expect("there is one thread");
        state.waker.clone_from(context.waker());
        state.value.take().map_or(Poll::Pending, Poll::Ready)
    });
    (callback, future)
}

fn unavailable(why: impl std::fmt::Display) -> Error {
    Error::new(ErrorKind::Unavailable, format!("WebGPU is not available: {why}"))
}

impl Gpu {
    pub async fn open() -> Result<Self> {
        let instance = wgpu::Instance::new(wgpu::InstanceDescriptor::new_without_display_handle());
        let adapter =
            instance.request_adapter(&Default::default()).await.map_err(|_| unavailable("there is no adapter."))?;
        let (device, queue) = adapter.request_device(&Default::default()).await.map_err(unavailable)?;
        let fault: Arc<Mutex<Option<String>>> = Arc::default();
        let record = |fault: Arc<Mutex<Option<String>>>| {
            move |why: String| {
                fault.lock().expect("there is one thread").get_or_insert(why);
            }
        };
        let (on_loss, on_error) = (record(fault.clone()), record(fault.clone()));
        device.set_device_lost_callback(move |_, message| on_loss(format!("the device was lost. {message}")));
        device.on_uncaptured_error(Arc::new(move |error| on_error(error.to_string())));
        let is_software = adapter.get_info().device_type == wgpu::DeviceType::Cpu;
        Ok(Self { device, queue, is_software, fault, pipelines: RefCell::default() })
    }

    pub fn check(&self) -> Result<()> {
        self.fault.lock().expect("there is one thread").as_ref().map_or(Ok(()), |why| Err(unavailable(why)))
    }

    /// Compiles `source`, whose entry point is `main`, unless that was done recently.
    pub(super) fn pipeline(&self, source: String) -> ComputePipeline {
        let mut cache = self.pipelines.borrow_mut();
        let pipeline = match cache.iter().position(|(known, _)| *known == source) {
            Some(position) => cache.remove(position).1,
            None => self.device.create_compute_pipeline(&wgpu::ComputePipelineDescriptor {
                label: None,
                layout: None,
                module: &self.device.create_shader_module(wgpu::ShaderModuleDescriptor {
                    label: None,
                    source: wgpu::ShaderSource::Wgsl(source.as_str().into()),
                }),
                entry_point: Some("main"),
                compilation_options: Default::default(),
                cache: None,
            }),
        };
        if cache.len() == CACHED_PIPELINES {
            cache.remove(0);
        }
        cache.push((source, pipeline.clone()));
        pipeline
    }

    fn allocate(&self, words: usize, usage: BufferUsages) -> Buffer {
        let size = 4 * words.max(4) as u64;
        let usage = usage | BufferUsages::COPY_DST;
        Buffer(self.device.create_buffer(&wgpu::BufferDescriptor {
            label: None,
            size,
            usage,
            mapped_at_creation: false,
        }))
    }

    /// Zeros, for a shader to read or write.
    pub(super) fn blank(&self, words: usize) -> Buffer {
        self.allocate(words, BufferUsages::STORAGE | BufferUsages::UNIFORM | BufferUsages::COPY_SRC)
    }

    pub(super) fn upload<T: Pod>(&self, data: &[T]) -> Buffer {
        let buffer = self.blank(size_of_val(data) / 4);
        self.queue.write_buffer(&buffer.0, 0, bytemuck::cast_slice(data));
        buffer
    }

    /// `buffers` are bound in their order.
    pub(super) fn dispatch(&self, pipeline: &ComputePipeline, buffers: &[&Buffer], [x, y, z]: [usize; 3]) {
        let resources = buffers.iter().map(|buffer| buffer.0.as_entire_binding());
        let entries: Vec<_> =
            resources.zip(0..).map(|(resource, binding)| wgpu::BindGroupEntry { binding, resource }).collect();
        let layout = pipeline.get_bind_group_layout(0);
        let group = self.device.create_bind_group(&wgpu::BindGroupDescriptor {
            label: None,
            layout: &layout,
            entries: &entries,
        });
        let mut encoder = self.device.create_command_encoder(&Default::default());
        let mut pass = encoder.begin_compute_pass(&Default::default());
        pass.set_pipeline(pipeline);
        pass.set_bind_group(0, &group, &[]);
        pass.dispatch_workgroups(x as u32, y as u32, z as u32);
        drop(pass);
        self.queue.submit([encoder.finish()]);
    }

    pub(super) async fn finish(&self) -> Result<()> {
        let (callback, done) = signal();
        self.queue.on_submitted_work_done(move || callback(()));
        done.await;
        self.check()
    }

    pub(super) async fn download(&self, buffer: &Buffer, words: usize) -> Result<Vec<u32>> {
        let staging = self.allocate(words, BufferUsages::MAP_READ);
        let mut encoder = self.device.create_command_encoder(&Default::default());
        encoder.copy_buffer_to_buffer(&buffer.0, 0, &staging.0, 0, 4 * words as u64);
        self.queue.submit([encoder.finish()]);
        let (callback, mapped) = signal();
        staging.0.map_async(wgpu::MapMode::Read, .., callback);
        let mapped = mapped.await;
        self.check()?;
        mapped.map_err(|_| unavailable("the device was lost."))?;
        let bytes = staging.0.get_mapped_range(..).map_err(unavailable)?;
        Ok(bytes.as_chunks().0[..words].iter().map(|&word| u32::from_le_bytes(word)).collect())
    }
}
