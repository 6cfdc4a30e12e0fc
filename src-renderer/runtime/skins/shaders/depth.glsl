// Writes a fragment's depth for whichever depth buffer the renderer has. three.js has renamed its switches once.
#if defined(USE_LOGARITHMIC_DEPTH_BUFFER) || defined(USE_LOGDEPTHBUF)
#define LOGARITHMIC
uniform float logDepthBufFC;
#endif
#if defined(USE_REVERSED_DEPTH_BUFFER) || defined(USE_REVERSEDEPTHBUF)
#define REVERSED
#endif

// Takes the depth from 0 to 1 that the projection gives, and the distance in front of the camera.
void writeDepth(float depth, float distance) {
#ifdef LOGARITHMIC
  if (!isOrthographic) depth = 0.5 * logDepthBufFC * log2(1.0 + distance);
#endif
  // What is on top is pressed into the nearest hundredth, and keeps its own order.
#if defined(ON_TOP) && defined(REVERSED)
  depth = 0.99 + 0.01 * depth;
#elif defined(ON_TOP)
  depth *= 0.01;
#endif
#if defined(ON_TOP) || defined(LOGARITHMIC) || defined(OWN_DEPTH)
  gl_FragDepth = depth;
#endif
}

// For a fragment that lies on its triangle.
void writeDepth() {
  writeDepth(gl_FragCoord.z, 1.0 / gl_FragCoord.w);
}
