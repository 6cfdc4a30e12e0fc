import { WebGPURenderer } from 'three/webgpu';
import { setUp } from './application-page';

Object.assign(window, { WebGPURenderer, setUp });
