// Keeps the pixels whose occluder has moved since their rays were cast.
uniform sampler2D occluders;
uniform sampler2D formerOccluders;

in vec2 screen;
layout(location = 0) out vec4 color;
layout(location = 1) out vec2 depths;

void main() {
  if (textureLod(occluders, screen, 0.0).r == textureLod(formerOccluders, screen, 0.0).r) discard;
  color = vec4(0.0);
  depths = vec2(0.0);
}
